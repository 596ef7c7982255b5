// Makes the forms of the runtime that compiled output can carry in place of importing it:
//   dist/cjs/runtime/parts.json        each declaration by itself, with the others that it needs
//   dist/esm/runtime/standalone.js     all of them as one module with no side effects, for a bundler to pick from
import { buildSync } from "esbuild";
import { writeFileSync } from "node:fs";
import ts from "typescript";

const parse = (name, text) => ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

function namesIn(node, found = new Set()) {
  const isKey =
    (ts.isPropertyAccessExpression(node.parent) || ts.isPropertyAssignment(node.parent)) && node.parent.name === node;
  if (ts.isIdentifier(node) && !isKey) found.add(node.text);
  node.forEachChild((child) => void namesIn(child, found));
  return found;
}

/** A statement's code. esbuild leaves a Unicode property inside a character class, which ES2015 cannot parse. */
function codeOf(statement) {
  let code = statement.getText();
  (function visit(node) {
    const [, source, flags] = (ts.isRegularExpressionLiteral(node) && /^\/(.*\\p\{.*)\/(\w*)$/.exec(node.text)) || [];
    if (source) code = code.replace(node.text, () => `new RegExp(${JSON.stringify(source)}, "${flags}")`);
    node.forEachChild(visit);
  })(statement);
  return code;
}

/** The top-level declarations of a bundle. A statement that finishes one, as by giving a class its name, goes with it. */
function partsOf(statements) {
  const parts = {};
  for (const statement of statements) {
    const names = [...namesIn(statement)];
    if (ts.isExpressionStatement(statement)) {
      const name = names.find((one) => Object.hasOwn(parts, one));
      const lines = [parts[name].code, codeOf(statement), `return ${name};`].join("\n").replace(/^/gm, "  ");
      parts[name] = {
        code: `var ${name} = /* @__PURE__ */ (() => {\n${lines}\n})();`,
        needs: [...parts[name].needs, ...names],
      };
    } else {
      const { name } = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement;
      parts[name.text] = { code: codeOf(statement), needs: names };
    }
  }
  for (const [name, part] of Object.entries(parts))
    part.needs = [...new Set(part.needs)].filter((one) => one !== name && Object.hasOwn(parts, one));
  return parts;
}

export function writeRuntimeParts() {
  const contents = 'export * from "./runtime.ts"; export { describe, isGuardError, onWarning } from "./index.ts";';
  const options = { bundle: true, format: "esm", target: "es2015", charset: "utf8", tsconfigRaw: "{}", write: false };
  // The code is indented where it is placed, which would change a template literal that has a line break.
  options.supported = { "template-literal": false };
  const { text } = buildSync({ ...options, stdin: { contents, resolveDir: "runtime", loader: "ts" } }).outputFiles[0];
  const statements = [...parse("runtime.js", text).statements];
  const list = statements.pop();
  const parts = partsOf(statements);
  const exports = list.exportClause.elements.map(({ name, propertyName = name }) => [name.text, propertyName.text]);
  writeFileSync("dist/cjs/runtime/parts.json", JSON.stringify({ parts, exports: Object.fromEntries(exports) }));
  const whole = [...Object.values(parts).map(({ code }) => code), list.getText()];
  writeFileSync("dist/esm/runtime/standalone.js", `${whole.join("\n")}\n`);
}
