// Compiles a few files with the real transformer, in this process, and loads the result.
import { createRequire } from "node:module";
import ts from "typescript";
import { Sandbox } from "./sandbox.mjs";

const sandbox = new Sandbox({ "package.json": { type: "commonjs" } });
const transformer = sandbox.require("inguard/transformer");
const libraries = new Map();
let cases = 0;

export const inguard = sandbox.require("inguard");

const NAMES = [
  ...sandbox.read("node_modules/inguard/dist/cjs/runtime/globals.d.ts").matchAll(/= (types|stats)\.(\w+)/g),
];
const namesFrom = (module) => NAMES.flatMap(([, from, name]) => (from === module ? name : [])).join(", ");

/** Imports all of inguard, on one line. */
export const IMPORTS = `import { assertThat, check, fromJson, is, issues, to, canBe, schema, toolOf } from "inguard"; import type { ${namesFrom("types")} } from "inguard"; import type { ${namesFrom("stats")} } from "inguard/stats";\n`;

/** `files` is a map of names to texts, or the text of main.ts, which then gets `IMPORTS`. With `plain`, the plugin is left out. */
export function compile(files, { options = {}, compilerOptions = {}, plain = false, compiler = ts } = {}) {
  const folder = `case${++cases}`;
  const entries = Object.entries(typeof files === "string" ? { "main.ts": IMPORTS + files } : files);
  sandbox.write(Object.fromEntries(entries.map(([name, text]) => [`${folder}/${name}`, text])));
  const json = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    lib: ["es2022"],
    types: [],
    allowJs: true,
    skipLibCheck: true,
    rootDir: ".",
    outDir: "out",
    ...compilerOptions,
  };
  const settings = ts.convertCompilerOptionsFromJson(json, sandbox.path(folder)).options;
  settings.configFilePath = sandbox.path(folder, "tsconfig.json");
  const host = ts.createCompilerHost(settings);
  const { getSourceFile } = host;
  host.getSourceFile = (path, ...rest) => {
    if (path.includes(`/${folder}/`)) return getSourceFile(path, ...rest);
    return libraries.get(path) ?? libraries.set(path, getSourceFile(path, ...rest)).get(path);
  };
  const roots = entries
    .map(([name]) => name)
    .filter((name) => /\.[cm]?[jt]sx?$/.test(name) && !name.includes("node_modules"));
  const program = ts.createProgram(
    roots.map((name) => sandbox.path(folder, name)),
    settings,
    host,
  );

  const errors = [];
  const warnings = [];
  const addDiagnostic = ({ file, start, messageText }) =>
    errors.push({
      code: /inguard\((.*?)\)/.exec(messageText)[1],
      line: file.getLineAndCharacterOfPosition(start).line + 1,
      message: messageText.replace(/^.*?: /, ""),
    });
  const { warn } = console;
  console.warn = (text) => warnings.push(/inguard\((.*?)\)/.exec(text)[1]);
  try {
    program.emit(
      undefined,
      undefined,
      undefined,
      false,
      plain ? {} : { before: [transformer(program, options, { ts: compiler, addDiagnostic })] },
    );
  } finally {
    console.warn = warn;
  }
  return {
    errors,
    warnings,
    path: (name) => sandbox.path(folder, "out", name),
    text: (name = "main.js") => sandbox.read(`${folder}/out/${name}`),
    load: (name = "main.js") => createRequire(sandbox.path(folder, "out/"))(`./${name}`),
    typeErrors: () =>
      ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n")),
  };
}

/** The exports of files that must compile with no error from inguard. */
export function load(files, settings) {
  const { errors, load } = compile(files, settings);
  if (errors.length > 0) throw new Error(`Line ${errors[0].line}: ${errors[0].code}: ${errors[0].message}`);
  return load();
}

/** What a call comes to: its `value` or its `error`, its `warnings`, and an `outcome` of "pass", "warn" or "throw". */
export function attempt(call) {
  const warnings = [];
  const stop = inguard.onWarning((warning) => warnings.push(warning));
  try {
    const value = call();
    return { value, warnings, outcome: warnings.length > 0 ? "warn" : "pass" };
  } catch (error) {
    if (!inguard.isGuardError(error)) throw error;
    return { error, warnings, outcome: "throw" };
  } finally {
    stop();
  }
}

/** The error of a call that must be refused. */
export function refusal(call) {
  const { error } = attempt(call);
  if (!error) throw new Error(`${call} was not refused`);
  return error;
}
