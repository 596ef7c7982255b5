// Makes dist/cjs/runtime/plain-types.json: the public types one by one, with their rules and wrappers taken out.
import { readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";

const RULES = ["brand", "types", "stats"];
const OTHERS = ["schema", "error", "faults", "rules", "refuse", "tool", "describe", "warnings", "problem"];

/** What the types that all others are made from come to. */
const PLAIN = { Brand: "unknown", Rule: "unknown", ScalarRule: "unknown", AnyValue: "unknown", Hidden: "unknown" };
const OWN = { ...PLAIN, Present: "{}", Passed: "T", Marked: "T" };

const nameOf = (statement) => (statement.declarationList?.declarations[0] ?? statement).name?.text;

function declarationsIn(module) {
  const text = readFileSync(`dist/cjs/runtime/${module}.d.ts`, "utf8");
  return ts.createSourceFile("types.d.ts", text, ts.ScriptTarget.Latest, true).statements.filter(nameOf);
}

const aliases = new Map(
  RULES.flatMap(declarationsIn)
    .filter(ts.isTypeAliasDeclaration)
    .map((one) => [nameOf(one), one]),
);

function plain(node) {
  if (ts.isIntersectionTypeNode(node))
    return (
      node.types
        .map(plain)
        .filter((one) => one !== "unknown")
        .join(" & ") || "unknown"
    );
  const name = ts.isTypeReferenceNode(node) && node.typeName.getText();
  if (name === "Wrap" || name === "Describe") return plain(node.typeArguments[0]);
  if (aliases.has(name) && !node.typeArguments && /^\w+$/.test(targetOf(name))) return targetOf(name);
  if (aliases.has(name) && targetOf(name) === "unknown") return "unknown";
  const parts = [];
  node.forEachChild((child) => void parts.unshift(child));
  const start = node.getStart();
  const replace = (text, part) => text.slice(0, part.getStart() - start) + plain(part) + text.slice(part.end - start);
  return parts.reduce(replace, node.getText());
}

const targetOf = (name) => OWN[name] ?? plain(aliases.get(name).type);

function codeOf(statement) {
  const { text } = statement.getSourceFile();
  const start = statement.getStart(undefined, true);
  if (!aliases.has(nameOf(statement))) return text.slice(start, statement.end);
  return `${text.slice(start, statement.type.getStart())}${targetOf(nameOf(statement))};`;
}

export function writePlainTypes() {
  const statements = [...RULES, ...OTHERS].flatMap(declarationsIn);
  const names = new Set(statements.map(nameOf));
  const entries = statements.map((statement) => {
    const code = codeOf(statement);
    const words = code.replace(/\/\*\*[^]*?\*\/|"[^"]*"/g, "").match(/\w+/g);
    return [nameOf(statement), { code, needs: [...new Set(words.filter((word) => names.has(word)))] }];
  });
  writeFileSync("dist/cjs/runtime/plain-types.json", JSON.stringify(Object.fromEntries(entries)));
}
