// Runs examples from the docs. In one, `// →` gives a line's result, `// ✖` part of its error and `// ⚠` part of its warning.
import * as assert from "uvu/assert";
import { Sandbox, tsconfig } from "./sandbox.mjs";

const CLAIM = /^(.*); \/\/ ([→✖⚠]) (.*)$/gm;
const MARK = /\/\/ [→✖⚠]/g;

const CLAIMS = `import { inspect, isDeepStrictEqual } from "node:util";
import { onWarning } from "inguard";
export async function claim(kind, run, expected) {
  const warnings = [];
  const stop = onWarning(({ message }) => warnings.push(message));
  const outcome = await run().then((value) => ({ value }), (error) => ({ error: error.message }));
  stop();
  const holds = kind === "→" ? isDeepStrictEqual(outcome, { value: expected }) : (kind === "✖" ? outcome.error : warnings[0])?.includes(expected);
  console.log(holds ? "holds" : inspect({ expected, outcome, warnings }, { depth: 5 }));
}`;

function withClaims(code) {
  const claim = (_, call, kind, text) =>
    `await claim("${kind}", async () => ${call}, ${kind === "→" ? text : JSON.stringify(text)});`;
  return `import { claim } from "../claims.js";\n${code.replace(CLAIM, claim)}`;
}

export const hasClaims = ({ code }) => code.search(MARK) >= 0;

/** Asserts that the examples have no type errors, and do what their comments say. */
export function runExamples(examples) {
  const files = (make) =>
    Object.fromEntries(examples.map(({ language, code }, index) => [`src/e${index}.${language}`, make(code)]));
  const sandbox = new Sandbox({ "tsconfig.json": tsconfig({ noEmit: true, allowJs: true }), ...files((code) => code) });
  assert.is(sandbox.exec(process.execPath, ["node_modules/typescript/bin/tsc"]).output, "");

  const imports = Object.keys(files(withClaims)).map((name) => `await import("./${name}");`);
  sandbox.write({ "claims.js": CLAIMS, ...files(withClaims), "all.js": imports.join("\n") });
  const { stdout, stderr } = sandbox.inguard("run", "all.js");
  const claims = examples.flatMap(({ code }) => code.match(MARK) ?? []);
  assert.equal([stdout.replaceAll("holds\n", ""), stdout.length], ["", "holds\n".length * claims.length], stderr);
}
