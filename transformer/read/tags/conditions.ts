// `@requires` and `@ensures`: from a tag to the condition that a guard tests.
import type { Expression, Identifier } from "acorn";
import type ts from "typescript";
import { nearest } from "../../../runtime/nearest.js";
import type { Condition, Reference } from "../../contract/contract.js";
import { show } from "../../contract/literals.js";
import { didYouMean, ignoredTag, type Problem } from "../../diagnostics.js";
import type { Context } from "../context.js";
import { isEquality } from "../syntax.js";
import { isDerivedConstructor } from "../functions/body.js";
import type { Source } from "../source.js";
import { givesPromise } from "../types/promises.js";
import { firstLine, type Tag } from "./comments.js";
import { contentsOfExpression, parseTag, type Use } from "./expressions.js";
import { COMPARES, isAboutCall, isBrokenCondition, namesFlag, namesModules, namesVersion } from "./prose.js";

/** A tag, and the function that it is on. */
interface Site {
  context: Context;
  source: Source;
  node: ts.FunctionLikeDeclaration;
  tag: Tag;
  /** The parameters and, for an `@ensures`, `result`. */
  values: string[];
}

/** What generated code has in the place of the tag's code, from a name up to `end`. */
interface Replacement {
  part: Condition["parts"][number];
  end: number;
}

const malformed = ({ name }: Tag, why: string): Problem => ({
  code: "malformed-tag",
  message: `@${name} takes a JavaScript condition and, after //, a message. ${why}.`,
});

const prose = ({ name }: Tag): Problem =>
  ignoredTag({ message: `This @${name} does not read as a JavaScript condition, so it is not checked.` });

/** The keys that lead from a module to what an import binds. */
function importedPath(source: Source, declaration: ts.Node): string[] | undefined {
  if (source.is(declaration, "ImportSpecifier")) return [(declaration.propertyName ?? declaration.name).text];
  if (source.is(declaration, "ImportClause")) return ["default"];
  return source.is(declaration, "NamespaceImport") ? [] : undefined;
}

/** What a name imported at the top of the file stands for. */
function importedAs(source: Source, declaration: ts.Node): Reference | undefined {
  if (source.is(declaration, "ImportEqualsDeclaration")) {
    const { expression } = declaration.moduleReference as ts.ExternalModuleReference;
    return expression && { path: [], module: { specifier: (expression as ts.StringLiteral).text } };
  }
  const path = importedPath(source, declaration);
  let statement = declaration;
  while (statement.parent && statement.parent !== source.file) statement = statement.parent;
  if (!path || !source.is(statement, "ImportDeclaration")) return undefined;
  const specifier = (statement.moduleSpecifier as ts.StringLiteral).text;
  const attributes = statement.attributes && source.textOf(statement.attributes);
  return { path, module: { specifier, ...(attributes && { attributes }) } };
}

/** A `const enum` is gone at run time, so its member is written as its value. */
function inlinedMember(context: Context, symbol: ts.Symbol, { parent }: Use): Replacement | undefined {
  if (parent?.type !== "MemberExpression" || parent.computed) return undefined;
  const target = context.answer(context.original(symbol));
  if (!target || !(target.flags & context.checker.enums.SymbolFlags.ConstEnum)) return undefined;
  const { name, end } = parent.property as Identifier;
  const member = context.checker
    .declarations(target)
    .flatMap((declaration) => [...(declaration.node() as ts.EnumDeclaration).members])
    .find((one) => context.sourceOf(one).nameOf(one) === name);
  return member && { part: `(${show(context.ask("getConstantValue", member))})`, end };
}

/** A name that nothing declares is a mistake, unless the tag is more likely a sentence. */
function unknownName({ tag, values }: Site, name: string, code: string): Problem {
  if (!isAboutCall(code, ["this", ...values]) && !COMPARES.test(code)) return prose(tag);
  const message = `@${tag.name} uses \`${name}\`, which is neither a parameter nor in scope.`;
  return { code: "unknown-name", message: message + didYouMean(nearest(name, values)) };
}

function replacementFor(site: Site, use: Use, code: string): Replacement | Problem {
  const { context, source, node, tag, values } = site;
  const { checker } = context;
  const { name, start, end } = use.identifier;
  if (tag.name === "ensures" && name === "result") return { part: { result: true }, end };
  if (values.includes(name)) return { part: { parameter: name }, end };

  const asWritten = { part: { reference: { path: [name] } }, end };
  const symbol = context.answer(checker.symbolNamed(name, node.parent));
  if (!symbol) {
    const exists = name in globalThis || name === "arguments" || name === source.nameOf(node);
    return exists ? asWritten : unknownName(site, name, code);
  }
  const isCalled = use.parent?.type === "CallExpression" && use.parent.callee.start === start;
  if (isCalled && givesPromise(context, context.answer(checker.typesOfSymbols([symbol]))[0]!))
    return malformed(tag, `\`${name}\` gives a promise, which would count as true. Await it in the body instead`);

  const declaration = checker.declarations(symbol).find(({ file }) => file === source.path);
  const reference = declaration && importedAs(source, declaration.node());
  return inlinedMember(context, symbol, use) ?? (reference ? { part: { reference }, end } : asWritten);
}

/** The code of a condition, cut at each name that generated code may have to spell otherwise. */
function partsOf(site: Site, code: string, uses: Use[]): Condition["parts"] | Problem {
  const parts: Condition["parts"] = [];
  let offset = 0;
  for (const use of uses) {
    const replacement = replacementFor(site, use, code);
    if ("code" in replacement) return replacement;
    const { identifier, parent } = use;
    const key = parent?.type === "Property" && parent.shorthand ? `${identifier.name}: ` : "";
    parts.push(code.slice(offset, identifier.start) + key, replacement.part);
    offset = replacement.end;
  }
  return [...parts, code.slice(offset)];
}

/** The comparisons with `===` and the like that a condition joins with `&&`, `||` and `!`. */
function equalitiesIn(node: Expression): Expression[] {
  if (node.type === "LogicalExpression") return [node.left, node.right].flatMap(equalitiesIn);
  if (node.type === "UnaryExpression") return equalitiesIn(node.argument);
  return node.type === "BinaryExpression" && isEquality(node.operator) ? [node] : [];
}

/** The condition of a tag, what is wrong with it, or nothing if the tag names a module. */
export function readCondition(
  context: Context,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  tag: Tag,
  parameters: string[],
): Condition | Problem | undefined {
  const isEnsures = tag.name === "ensures";
  const values = isEnsures ? [...parameters, "result"] : parameters;
  const own = ["this", ...values];
  const line = firstLine(tag.text);
  if (!isEnsures && namesModules(line, own) && !namesFlag(context, node, line)) return undefined;

  const parsed = parseTag(tag.text);
  if (typeof parsed === "string") return isBrokenCondition(line, own) ? malformed(tag, parsed) : prose(tag);
  const { expression, code, message } = parsed;
  if (expression.type === "SequenceExpression" || namesVersion(context, node, line, own)) return prose(tag);

  const { uses, assigns, usesThis } = contentsOfExpression(expression);
  if (assigns) return malformed(tag, "This one assigns; to compare, write ===");
  if (usesThis && !isEnsures && isDerivedConstructor(source, node))
    return malformed(tag, "It runs before super(), so it cannot use `this`");

  const parts = partsOf({ context, source, node, tag, values }, code, uses);
  if (!Array.isArray(parts)) return parts;
  const equalities = equalitiesIn(expression);
  const compared = uses.flatMap(({ identifier: { name, start }, path }) =>
    values.includes(name)
      ? { name, path, equality: equalities.find((one) => one.start <= start && start < one.end)?.start }
      : [],
  );
  return { text: code.replace(/ {2,}/g, " ").trim(), parts, compared, ...(message && { message }) };
}
