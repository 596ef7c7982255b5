// For `inguard report`: the rules that installed packages state as tags, and that no guard enforces. They are found by
// reading the project again as if `tagsFrom` named each such package.
import { cached } from "../collections.js";
import type { Signature } from "../contract/contract.js";
import type { Shape } from "../contract/shape.js";
import { hasTagsRead } from "../disk/packages.js";
import { isInstalled, isOwnRuntime, packageNameOf, packageRootOf } from "../paths.js";
import { pathsOfFurtherRequirements, type Gap } from "../plan/gaps.js";
import { planShape } from "../plan/shapes.js";
import { Program } from "../project/program.js";
import type { Reader } from "../read/reader.js";
import { likelyDocs, tagsOf } from "../read/tags/comments.js";
import { isKeyword } from "../read/tags/keywords.js";

/** A function, by its file and its place among that file's functions. */
export interface FunctionPlace {
  path: string;
  index: number;
}

/** Takes one of a function's declared types from its signature. */
export type Part = (signature: Signature) => Shape | undefined;

function packagesWithTags({ reader, texts, options }: Program): string[] {
  const { checker } = reader.context;
  const hasRuleTag = (text: string): boolean => [...likelyDocs(text)].some((doc) => tagsOf(text, doc).some(isKeyword));
  const roots = checker
    .files()
    .filter((path) => isInstalled(path) && !checker.isLibrary(path) && !isOwnRuntime(path))
    .filter((path) => hasRuleTag(texts.find(path) ?? ""))
    .map((path) => packageRootOf(path)!);
  return [...new Set(roots.filter((root) => !hasTagsRead(root, options.tagsFrom)).map(packageNameOf))];
}

export class PackageTags {
  private readonly readers: [name: string, reader: Reader][];
  private readonly signatures = new Map<string, Signature>();

  constructor(private readonly program: Program) {
    const { config, texts, options } = program;
    this.readers = packagesWithTags(program).map((name) => [
      name,
      new Program(config, texts, { ...options, tagsFrom: [...options.tagsFrom, name] }).reader,
    ]);
  }

  gapsIn(place: FunctionPlace, part: Part): Gap[] {
    return this.readers.flatMap(([name, reader]) => {
      const larger = this.shapeOf(name, reader, place, part);
      const paths = larger
        ? pathsOfFurtherRequirements(larger, this.shapeOf("", this.program.reader, place, part))
        : [];
      const text = `a tag in the package ${name} is ignored. To enforce it, add "${name}" to the option "tagsFrom"`;
      return paths.map((path): Gap => ({ path, kind: "rule", text }));
    });
  }

  private shapeOf(name: string, reader: Reader, { path, index }: FunctionPlace, part: Part): Shape | undefined {
    const { context } = reader;
    const signature = cached(this.signatures, `${name} ${index} ${path}`, () => {
      const source = context.source(path)!;
      reader.prefetch([source]);
      return reader.signature(source, context.scan(source).functions[index]!);
    });
    const declared = part(signature);
    return declared && planShape(context.shapes.finish(declared));
  }
}
