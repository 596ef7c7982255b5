// `inguard report`
import type { Signature } from "../contract/contract.js";
import { holdsConversion } from "../contract/holds.js";
import { core, type Shape } from "../contract/shape.js";
import { words } from "../contract/words.js";
import { locate } from "../frame.js";
import { type Options } from "../options.js";
import { relativePath } from "../paths.js";
import { planFile, planSignature } from "../plan/file.js";
import { enforcesRule, gapsIn, type Gap } from "../plan/gaps.js";
import { planShape } from "../plan/shapes.js";
import { type Program } from "../project/program.js";
import { isExported } from "../read/functions/exports.js";
import { signatureHoldsRule } from "../read/functions/functions.js";
import type { Reader } from "../read/reader.js";
import type { Source } from "../read/source.js";
import { count } from "./build.js";
import { sourcesOf } from "./check.js";
import { PackageTags, type Part } from "./package-tags.js";

/** A parameter or a result. docs/cli.md describes these fields, which `--json` prints. */
interface Coverage {
  guarded: boolean;
  expected: string | null;
  converts: boolean;
  /** What is not checked. It is there only if something is not. */
  gaps?: Gap[];
}

interface FunctionCoverage {
  name: string;
  file: string;
  line: number;
  parameters: (Coverage & { name: string })[];
  returns: Coverage;
  yields?: Coverage;
  requires: string[];
  ensures: string[];
}

function coverageOf(
  { context, options }: Reader,
  source: Source,
  read: Signature,
  ignoredIn: (part: Part) => Gap[],
): FunctionCoverage {
  const signature = planSignature(read, options);
  const gapsOf = (shape: Shape): Gap[] => gapsIn(shape, (callback) => signatureHoldsRule(context, callback));
  /** `declared` is the type as it was read, which may have a rule even where there is no guard. */
  const of = (shape: Shape | undefined, declared: Shape | undefined, isOn: boolean, part: Part): Coverage => {
    const isEmitted = isOn && !!shape && core(shape).kind !== "any";
    const examined = isEmitted ? shape : declared && planShape(context.shapes.finish(declared));
    const found = examined ? gapsOf(examined) : [];
    const guarded = isEmitted && (enforcesRule(shape) || found.every(({ kind }) => kind !== "rule"));
    const gaps = [...found.filter(({ kind }) => guarded || kind !== "opaque"), ...ignoredIn(part)];
    return {
      guarded,
      expected: guarded ? words(shape) : null,
      converts: !!shape && holdsConversion(shape),
      ...(gaps.length > 0 && { gaps }),
    };
  };
  const checksOutput = signature.guarded && options.returns;
  return {
    name: signature.name,
    file: relativePath(process.cwd(), source.path),
    line: locate(source.text, signature.span.start).line,
    parameters: signature.parameters.map(({ name, shape, declared }, index) => ({
      name,
      ...of(shape, declared, signature.guarded, ({ parameters }) => parameters[index]?.declared),
    })),
    returns: of(signature.result, read.result, checksOutput, ({ result }) => result),
    ...(signature.yields && { yields: of(signature.yields, read.yields, checksOutput, ({ yields }) => yields) }),
    requires: signature.requires.map(({ text }) => text),
    ensures: signature.ensures.map(({ text }) => text),
  };
}

/** A tick means that every rule is enforced. */
function markOf({ guarded, gaps = [] }: Coverage): string {
  if (!guarded) return "✖";
  return gaps.some(({ kind }) => kind !== "opaque") ? "◐" : "✔";
}

/** `root` is what the value is called in a path. The keys of a destructured parameter stand alone. */
function valueLines(subject: string, root: string, coverage: Coverage): string[] {
  const { expected, converts, gaps = [] } = coverage;
  const mark = markOf(coverage);
  const placeOf = (path: string): string => (root.startsWith("{") && path ? path.replace(/^\./, "") : root + path);
  return [
    `  ${mark} ${subject}: ${expected ?? "not guarded"}${converts ? ", after conversion" : ""}`,
    ...gaps.map(({ path, kind, text }) => `      ${kind === "opaque" ? "○" : "✖"} ${placeOf(path)}: ${text}`),
  ];
}

function linesOf({ name, file, line, parameters, returns, yields, requires, ensures }: FunctionCoverage): string[] {
  return [
    `${name}()  ${file}:${line}`,
    ...parameters.flatMap((parameter) => valueLines(parameter.name, parameter.name, parameter)),
    ...requires.map((text) => `  ✔ requires ${text}`),
    ...(yields ? valueLines("yielded value", "value", yields) : []),
    ...(returns.guarded || returns.converts || returns.gaps ? valueLines("return value", "result", returns) : []),
    ...ensures.map((text) => `  ✔ ensures ${text}`),
    "",
  ];
}

/** A variable or a cast that has a guard. */
interface ValueCoverage {
  name: string;
  file: string;
  line: number;
  guarded: boolean;
  expected: string;
  converts: boolean;
}

function valuesIn({ reader }: Program, sources: Source[]): ValueCoverage[] {
  return sources.flatMap((source) =>
    planFile(reader.read(source).contract, reader.options, () => {}).values.map(({ name, span, shape, guarded }) => ({
      name,
      file: relativePath(process.cwd(), source.path),
      line: locate(source.text, span.start).line,
      guarded,
      expected: words(shape),
      converts: holdsConversion(shape),
    })),
  );
}

function coverageIn(program: Program, sources: Source[]): FunctionCoverage[] {
  const { reader } = program;
  const tags = new PackageTags(program);
  reader.prefetch(sources);
  return sources.flatMap((source) =>
    reader.context.scan(source).functions.flatMap((node, index) => {
      if (!node.body || !isExported(source, node)) return [];
      const ignoredIn = (part: Part): Gap[] => tags.gapsIn({ path: source.path, index }, part);
      return coverageOf(reader, source, reader.signature(source, node), ignoredIn);
    }),
  );
}

export function report(configPath: string, asJson: boolean, overrides: Partial<Options>): void {
  const projects = sourcesOf(configPath, overrides);
  const functions = projects.flatMap(([program, sources]) => coverageIn(program, sources));
  const values = projects.flatMap(([program, sources]) => valuesIn(program, sources));
  const ofValues = values.flatMap((one) => [`${one.file}:${one.line}`, ...valueLines(one.name, one.name, one), ""]);
  const parameters = functions.flatMap((one) => one.parameters);
  const summary = {
    functions: functions.length,
    parameters: parameters.length,
    guarded: parameters.filter(({ guarded }) => guarded).length,
  };
  const total = `Guarded: ${summary.guarded} of ${count(summary.parameters, "parameter")} in ${count(summary.functions, "exported function")}.`;
  console.log(
    asJson
      ? JSON.stringify({ functions, values, summary }, null, 2)
      : [...functions.flatMap(linesOf), ...ofValues, total].join("\n"),
  );
}
