// The checker forgets that `type Port = number` was ever an alias, and ignores JSDoc types in .ts
// files. So it is given a shadow of such a file, which says both things in types that it keeps:
//
//   /** @minimum 1 */ type Port = number;
//   /** @minimum 1 */ type Port = __InguardTagged<__Port, 1234>; type __Port = number;
//
// and, at the end of the file, a probe for each JSDoc type: `var __inguard_<file>_<offset>: Probability;`.
// In the shadow of inguard's own brand.d.ts, wrappers such as `Coerce<T>` get their brands.
// A shadow only adds text, and is never emitted.
import type { Span } from "../contract/contract.js";
import { isBrandFile, isInstalled, isJavaScript } from "../paths.js";
import { hashOf } from "../text.js";
import {
  isParamTag,
  isPropertyTag,
  isReturnsTag,
  likelyDocs,
  MAY_HOLD_TAG,
  namedIn,
  tagsOf,
  typedPart,
  type Tag,
} from "./comments.js";
import { globalsIn } from "./globals.js";
import { isKeyword, targeted } from "./keywords.js";

export interface Shadow {
  /** The file as the user wrote it. */
  original: string;
  /** The file as the checker sees it. */
  text: string;
  /** The offset in `original` of an offset in `text`. */
  origin(offset: number): number;
  /** The tags of each alias, by the number that stands in its type. */
  aliases: Map<number, Tag[]>;
  /** The name of the variable that has each JSDoc type, by the offset of its tag. */
  probes: Map<number, string>;
  /** A JSDoc type uses one of inguard's names, perhaps without an import. */
  needsGlobals: boolean;
}

type Insertion = [offset: number, text: string];

/** `T & R` alone would erase null and undefined, and leave nothing to carry `R` if `T` is only those. */
const BRANDED = ' & R | T & null | T & undefined | ([T] extends [null | undefined] ? Rule<"nullish", T> & R : never)';
const NAME = "[\\p{ID_Start}$_][\\p{ID_Continue}$]*";
const ALIAS = new RegExp(
  `(?:\\s|//.*|/\\*[^]*?\\*/){0,200}?(?:export\\s+)?(?:declare\\s+)?type\\s+(${NAME})\\s*`,
  "uy",
);
const PLAIN_TYPE =
  /^(?:[\s|?!=*.,()[\]<>]|\b(?:string|number|boolean|bigint|symbol|object|any|unknown|void|null|undefined|never|Object|Function|Array|Promise|String|Number|Boolean)\b)*$/;
export const TYPED_TAG = /@(?:param|arg|argument|returns?|type|typedef|property|prop|template)\s*\{/;

/** The tags of a typedef, sorted into those of each `@property` and, under "", its own. */
export function typedefKeywords(tags: Tag[]): Map<string, Tag[]> {
  const propertyOf = (tag: Tag): string => namedIn(typedPart(tag)?.rest ?? tag.text);
  const owners = new Map<string, Tag[]>([
    ["", []],
    ...tags.filter(isPropertyTag).map((tag): [string, Tag[]] => [propertyOf(tag), []]),
  ]);
  let current = "";
  for (const tag of tags) {
    if (isPropertyTag(tag)) current = propertyOf(tag);
    if (!isKeyword(tag)) continue;
    const named = targeted(tag);
    if (named.target && owners.has(named.target)) owners.get(named.target)!.push(named.tag);
    else owners.get(current)!.push(tag);
  }
  return owners;
}

/** A comment's tags, cut into one list for each `@typedef`. */
export function typedefsIn(tags: Tag[]): Tag[][] {
  const starts = tags.flatMap((tag, index) => (tag.name === "typedef" ? [index] : []));
  return starts.map((start, index) => tags.slice(index && start, starts[index + 1]));
}

/** The type parameters that start at `from`, and the offset after the `=` that follows them. */
function aliasHead(text: string, from: number): { parameters: string; names: string; end: number } | undefined {
  const names: string[] = [];
  let depth = 0;
  for (const { 0: token, index } of text.slice(from, from + 2000).matchAll(/=>|"[^"]*"|'[^']*'|[<>{}()[\],=]/g)) {
    const after = from + index + token.length;
    if (depth === 0 && token === "=")
      return { parameters: text.slice(from, after - 1), names: names[0] ? `<${names.join()}>` : "", end: after };
    depth += "<{([".includes(token) ? 1 : ">})]".includes(token) ? -1 : 0;
    const name =
      depth === 1 &&
      "<,".includes(token) &&
      new RegExp(`^\\s*(?:(?:in|out|const)\\s+)*(${NAME})`, "u").exec(text.slice(after, after + 200));
    if (name) names.push(name[1]!);
  }
  return undefined;
}

/** A JSDoc type as a TypeScript one. */
const asType = (type: string): string =>
  type
    .replace(/^\.\.\.(.*)/s, "($1)[]")
    .replace(/=$/, "")
    .replace(/\s*[\r\n]\s*/g, " ");

class ShadowWriter {
  readonly insertions: Insertion[] = [];
  readonly aliases = new Map<number, Tag[]>();
  readonly probes = new Map<number, string>();
  readonly globals = new Set<string>();
  private readonly bare = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly path: string,
  ) {}

  append(line: string): void {
    this.insertions.push([this.text.length, `\n${line}`]);
  }

  /** A number that stands for these tags. It depends only on what they say, so it cannot go stale. */
  private tagged(type: string, tags: Tag[]): string {
    if (!tags[0]) return type;
    const id = parseInt(hashOf(JSON.stringify(tags.map(({ name, text }) => [name, text]))).slice(0, 12), 16);
    this.aliases.set(id, tags);
    return `__InguardTagged<${type}, ${id}>`;
  }

  alias(comment: Span, tags: Tag[]): void {
    ALIAS.lastIndex = comment.end;
    const name = ALIAS.exec(this.text)?.[1];
    const head = name && aliasHead(this.text, ALIAS.lastIndex);
    if (!head) return;
    const inner = `__${name}_${comment.start}`;
    this.insertions.push([head.end, ` ${this.tagged(inner + head.names, tags)}; type ${inner}${head.parameters}=`]);
  }

  typedef(comment: Span, tags: Tag[]): void {
    const tag = tags.find(({ name }) => name === "typedef")!;
    const { type = "Object", rest = tag.text } = typedPart(tag) ?? {};
    const name = namedIn(rest);
    if (!new RegExp(`^${NAME}$`, "u").test(name)) return;
    const keywords = typedefKeywords(tags);
    const own = keywords.get("")!;
    const parameters = tags.flatMap((other) =>
      other.name === "template" ? namedIn(typedPart(other)?.rest ?? other.text) : [],
    );
    const applied = parameters[0] ? `<${parameters.join()}>` : "";
    if (isJavaScript(this.path)) {
      if (!own[0]) return;
      const template = parameters[0] ? `@template ${parameters.join()}\n` : "";
      this.insertions.push([tag.at + tag.text.length - rest.length, "__"]);
      this.insertions.push([
        comment.end,
        `/** ${template}@typedef {${this.tagged(`__${name}${applied}`, own)}} ${name} */`,
      ]);
    } else if (!new RegExp(`\\b(?:type|interface|class|enum)\\s+${name.replaceAll("$", "\\$")}\\b`).test(this.text)) {
      const properties = tags.filter(isPropertyTag).flatMap((property) => {
        const part = typedPart(property);
        const key = namedIn(part?.rest ?? "");
        if (!part || !key) return [];
        const optional = part.rest[0] === "[" || part.type.endsWith("=");
        return `${JSON.stringify(key)}${optional ? "?" : ""}: ${this.tagged(asType(part.type), keywords.get(key)!)}`;
      });
      this.append(
        `type ${name}${applied} = ${this.tagged(properties[0] ? `{ ${properties.join("; ")} }` : asType(type), own)};`,
      );
    }
  }

  /** In JavaScript, keeps inguard's types from showing through names that mean something else. */
  hideGlobals(): void {
    for (const name of new Set([...this.globals, ...this.bare])) {
      const has = (pattern: string): boolean => new RegExp(pattern).test(this.text);
      // A function or variable binds its name only as a value.
      const isValue = has(`\\b(?:function\\s+${name}\\b|(?:const|let|var)\\s+${name}\\s*=(?!\\s*require\\b))`);
      const isType = has(`(?:\\bclass\\s+|@typedef.*|\\b(?:import|const)\\b[\\w\\s,{]*)\\b${name}\\b`);
      if (isValue || (!this.globals.has(name) && !isType)) this.append(`/** @typedef {any} ${name} */`);
    }
  }

  /** Notes which of inguard's names a JSDoc type uses, and adds a probe if it may hold a rule. */
  typed(tag: Tag, type: string): void {
    const { used, bare } = globalsIn(type);
    for (const name of used) this.globals.add(name);
    for (const name of bare) this.bare.add(name);
    const plain = isJavaScript(this.path)
      ? !used[0] && !type.includes("inguard")
      : PLAIN_TYPE.test(type) || type[0] === "@";
    if (plain || !(isParamTag(tag) || isReturnsTag(tag))) return;
    const name = `__inguard_${hashOf(this.path).slice(0, 8)}_${tag.start}`;
    this.probes.set(tag.start, name);
    this.append(
      isJavaScript(this.path) ? `/** @type {${asType(type)}} */ var ${name};` : `var ${name}: ${asType(type)};`,
    );
  }
}

export function shadowOf(path: string, original: string): Shadow {
  const writer = new ShadowWriter(original, path);
  const relevant = !isInstalled(path) && (MAY_HOLD_TAG.test(original) || TYPED_TAG.test(original));
  for (const comment of relevant ? likelyDocs(original) : []) {
    const tags = tagsOf(original, comment);
    const typedefs = typedefsIn(tags);
    for (const typedef of typedefs) writer.typedef(comment, typedef);
    if (!typedefs[0] && tags.some(isKeyword) && !isJavaScript(path)) writer.alias(comment, tags.filter(isKeyword));
    for (const tag of tags) {
      const part = typedPart(tag);
      if (part) writer.typed(tag, part.type);
    }
  }
  const wrapper = isBrandFile(path) && /type Wrap<T, R> = T(?=;)/.exec(original);
  if (wrapper) writer.insertions.push([wrapper.index + wrapper[0].length, BRANDED]);
  if (isJavaScript(path)) writer.hideGlobals();

  const insertions = writer.insertions.sort(([a], [b]) => a - b);
  const pieces = insertions.map(
    ([offset, added], index) => original.slice(insertions[index - 1]?.[0] ?? 0, offset) + added,
  );
  const inside = insertions.filter(([offset]) => offset < original.length);
  return {
    original,
    text: pieces.join("") + original.slice(insertions.at(-1)?.[0] ?? 0),
    origin(offset) {
      for (const [at, added] of inside) if (offset > at) offset = Math.max(at, offset - added.length);
      return Math.min(offset, original.length);
    },
    aliases: writer.aliases,
    probes: writer.probes,
    needsGlobals: writer.globals.size > 0,
  };
}
