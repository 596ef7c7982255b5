// `inguard report`
import { relative } from "node:path";
import type { Signature } from "../contract/contract.js";
import type { Shape } from "../contract/shape.js";
import { traitsOf } from "../contract/traits.js";
import { words } from "../contract/words.js";
import { locate } from "../frame.js";
import { isExported } from "../read/naming.js";
import type { Source } from "../read/source.js";
import { count } from "./build.js";
import { sourcesOf } from "./check.js";

/** A parameter or a result. docs/cli.md describes these fields, which `--json` prints. */
interface Coverage {
  guarded: boolean;
  expected: string | null;
  converts: boolean;
}

interface FunctionCoverage {
  name: string;
  file: string;
  line: number;
  parameters: (Coverage & { name: string })[];
  returns: Coverage;
  requires: string[];
  ensures: string[];
}

function coverageOf(source: Source, signature: Signature, returns: boolean): FunctionCoverage {
  const of = (shape: Shape | undefined, guarded = signature.guarded): Coverage => ({
    guarded: guarded && !!shape,
    expected: guarded && shape ? words(shape) : null,
    converts: !!shape && traitsOf(shape).converts,
  });
  return {
    name: signature.name,
    file: relative(process.cwd(), source.path).replaceAll("\\", "/"),
    line: locate(source.text, signature.span.start).line,
    parameters: signature.parameters.map(({ name, shape }) => ({ name, ...of(shape) })),
    returns: of(signature.result, signature.guarded && returns),
    requires: signature.requires.map(({ text }) => text),
    ensures: signature.ensures.map(({ text }) => text),
  };
}

function linesOf({ name, file, line, parameters, returns, requires, ensures }: FunctionCoverage): string[] {
  const say = (subject: string, { guarded, expected, converts }: Coverage): string =>
    `  ${guarded ? "✔" : "✖"} ${subject}: ${expected ?? "not guarded"}${converts ? ", after conversion" : ""}`;
  return [
    `${name}()  ${file}:${line}`,
    ...parameters.map((parameter) => say(parameter.name, parameter)),
    ...requires.map((text) => `  ✔ requires ${text}`),
    ...(returns.guarded || returns.converts ? [say("return value", returns)] : []),
    ...ensures.map((text) => `  ✔ ensures ${text}`),
    "",
  ];
}

export function report(configPath: string, asJson: boolean): void {
  const functions = sourcesOf(configPath).flatMap(([reader, sources]) => {
    reader.prefetch(sources);
    return sources.flatMap((source) =>
      reader.context
        .scan(source)
        .functions.flatMap((node) =>
          node.body && isExported(source, node)
            ? coverageOf(source, reader.signature(source, node), reader.options.returns)
            : [],
        ),
    );
  });
  const parameters = functions.flatMap((one) => one.parameters);
  const summary = {
    functions: functions.length,
    parameters: parameters.length,
    guarded: parameters.filter(({ guarded }) => guarded).length,
  };
  const total = `Guarded: ${summary.guarded} of ${count(summary.parameters, "parameter")} in ${count(summary.functions, "exported function")}.`;
  console.log(
    asJson ? JSON.stringify({ functions, summary }, null, 2) : [...functions.flatMap(linesOf), total].join("\n"),
  );
}
