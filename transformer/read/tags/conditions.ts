// `@requires` and `@ensures`: an expression in a comment.
import { parseExpressionAt, type AnyNode, type Comment, type Expression, type Identifier } from "acorn";
import { fullAncestor } from "acorn-walk";
import type ts from "typescript";
import { nearest } from "../../../runtime/nearest.js";
import { answer } from "../../compiler/checker.js";
import type { Condition, Path, Reference } from "../../contract/contract.js";
import { show } from "../../contract/literals.js";
import { ignoredTag, type Problem } from "../../diagnostics.js";
import type { Context } from "../context.js";
import { isDerivedConstructor } from "../functions/body.js";
import type { Source } from "../source.js";
import { givesPromise } from "../types/promises.js";
import { firstLine, type Tag } from "./comments.js";
import { COMPARES, isAboutCall, isBrokenCondition, namesModules, namesVersion } from "./prose.js";

type Part = Condition["parts"][number];

const MAX_LINES = 20;

interface Parsed {
  expression: Expression;
  code: string;
  message: string | undefined;
}

/** The longest run of the tag's lines that is an expression, and the comment that follows it. */
function parse(text: string): Parsed | string {
  const lines = text
    .split(/(?:\r\n?|\n)\s*[\r\n]/)[0]!
    .trim()
    .split(/\r\n?|\n/)
    .slice(0, MAX_LINES);
  let failure = "";
  for (let count = lines.length; count > 0; count--) {
    const given = lines
      .slice(0, count)
      .map((line) => line.trim())
      .join("\n");
    const comments: Comment[] = [];
    try {
      const expression = parseExpressionAt(given, 0, {
        ecmaVersion: "latest",
        sourceType: "module",
        allowAwaitOutsideFunction: false,
        checkPrivateFields: false,
        preserveParens: true,
        onComment: comments,
      });
      const rest = firstLine(given.slice(expression.end)).trim();
      failure = `Unexpected "${rest}"`;
      if (rest && !rest.startsWith("//")) continue;
      const blanked = comments.reduce(
        (code, { start, end }) => code.slice(0, start) + " ".repeat(end - start) + code.slice(end),
        given,
      );
      return {
        expression,
        code: blanked.slice(0, expression.end).replace(/[\n\u2028\u2029]/g, " "),
        message: rest.slice(2).trim() || undefined,
      };
    } catch (error) {
      failure = (error as Error).message.replace(/ \(\d+:\d+\)$/, "");
    }
  }
  return failure;
}

/** What a name imported at the top of the file stands for. */
function importedAs(source: Source, declaration: ts.Node): Reference | undefined {
  if (source.is(declaration, "ImportEqualsDeclaration")) {
    const { expression } = declaration.moduleReference as ts.ExternalModuleReference;
    return expression && { path: [], module: { specifier: (expression as ts.StringLiteral).text } };
  }
  if (!source.is(declaration, "ImportSpecifier", "ImportClause", "NamespaceImport")) return undefined;
  let statement: ts.Node = declaration;
  while (statement.parent !== source.file && statement.parent) statement = statement.parent;
  if (!source.is(statement, "ImportDeclaration")) return undefined;
  const { moduleSpecifier, attributes } = statement;
  const path = source.is(declaration, "ImportSpecifier")
    ? [(declaration.propertyName ?? declaration.name).text]
    : source.is(declaration, "ImportClause")
      ? ["default"]
      : [];
  return {
    path,
    module: {
      specifier: (moduleSpecifier as ts.StringLiteral).text,
      ...(attributes && { attributes: source.textOf(attributes) }),
    },
  };
}

/** The keys that an expression reads from a name, as far as they are written out. A method is not among them. */
function pathFrom(name: Identifier, ancestors: AnyNode[]): Path {
  const path: Path = [];
  let inner: AnyNode = name;
  for (const outer of ancestors.slice(0, -1).reverse()) {
    if (outer.type === "CallExpression" && outer.callee === inner) return path.slice(0, -1);
    if (outer.type !== "MemberExpression" || outer.object !== inner) break;
    const { computed, property } = outer;
    const key =
      !computed && property.type === "Identifier" ? property.name : property.type === "Literal" && property.value;
    if (typeof key !== "string" && typeof key !== "number") break;
    path.push(key);
    inner = outer;
  }
  return path;
}

type Use = [name: Identifier, parent: AnyNode | undefined, path: Path];

/** The names that an expression takes from outside itself, with the node that holds each. */
function freeNames(expression: Expression): { uses: Use[]; kinds: Set<string> } {
  const uses: [Identifier, AnyNode[]][] = [];
  const bound = new Map<AnyNode, Set<string>>();
  const kinds = new Set<string>();
  fullAncestor(expression, (node, _, ancestors, type) => {
    const functions = ancestors.filter((ancestor) => ancestor.type.endsWith("FunctionExpression"));
    const owner = functions.at(-1);
    if (!owner || node.type === "ThisExpression") kinds.add(node.type);
    if (node.type !== "Identifier") return;
    if (type !== "VariablePattern") uses.push([node, [...ancestors]]);
    else if (owner) bound.set(owner, new Set(bound.get(owner)).add(node.name));
  });
  const free = uses.filter(([{ name }, ancestors]) => !ancestors.some((ancestor) => bound.get(ancestor)?.has(name)));
  return {
    uses: free
      .map(([node, ancestors]): Use => [node, ancestors.at(-2), pathFrom(node, ancestors)])
      .sort(([a], [b]) => a.start - b.start),
    kinds,
  };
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
  const line = firstLine(tag.text);
  const own = ["this", ...parameters, ...(isEnsures ? ["result"] : [])];
  if (!isEnsures && namesModules(line, own)) return undefined;

  const malformed = (why: string): Problem => ({
    code: "malformed-tag",
    message: `@${tag.name} takes a JavaScript condition and, after //, a message. ${why}.`,
  });
  const prose = ignoredTag({
    message: `This @${tag.name} does not read as a JavaScript condition, so it is not checked.`,
  });
  const parsed = parse(tag.text);
  if (typeof parsed === "string") return isBrokenCondition(line, own) ? malformed(parsed) : prose;
  if (parsed.expression.type === "SequenceExpression" || namesVersion(context, node, line, own)) return prose;
  const { expression, code, message } = parsed;
  const { uses, kinds } = freeNames(expression);
  if (kinds.has("AssignmentExpression") || kinds.has("UpdateExpression"))
    return malformed("This one assigns; to compare, write ===");
  if (kinds.has("ThisExpression") && !isEnsures && isDerivedConstructor(source, node))
    return malformed("It runs before super(), so it cannot use `this`");

  const parts: Part[] = [];
  let offset = 0;
  for (const [{ name, start, end }, parent] of uses) {
    parts.push(code.slice(offset, start) + (parent?.type === "Property" && parent.shorthand ? `${name}: ` : ""));
    offset = end;
    if (isEnsures && name === "result") parts.push({ result: true });
    else if (parameters.includes(name)) parts.push({ parameter: name });
    else {
      const symbol = answer(context.checker, context.checker.symbolNamed(name, node.parent));
      if (!symbol && !(name in globalThis) && name !== "arguments" && name !== source.nameOf(node)) {
        if (!isAboutCall(code, own) && !COMPARES.test(code)) return prose;
        const meant = nearest(name, isEnsures ? [...parameters, "result"] : parameters);
        return {
          code: "unknown-name",
          message: `@${tag.name} uses \`${name}\`, which is neither a parameter nor in scope.${meant ? ` Did you mean \`${meant}\`?` : ""}`,
        };
      }
      const isCalled = parent?.type === "CallExpression" && parent.callee.start === start;
      if (
        isCalled &&
        symbol &&
        givesPromise(context, answer(context.checker, context.checker.typesOfSymbols([symbol]))[0]!)
      )
        return malformed(`\`${name}\` gives a promise, which would count as true. Await it in the body instead`);
      const member =
        parent?.type === "MemberExpression" && !parent.computed ? (parent.property as Identifier) : undefined;
      const inlined = member && constEnumValue(context, symbol, member.name);
      const declaration =
        symbol &&
        context.checker
          .declarations(symbol)
          .find(({ file }) => file === source.path)
          ?.node();
      if (inlined) offset = member.end;
      parts.push(inlined ?? { reference: (declaration && importedAs(source, declaration)) ?? { path: [name] } });
    }
  }
  parts.push(code.slice(offset));
  const compared = uses.flatMap(([{ name }, , path]) => (own.includes(name) ? { name, path } : []));
  return { text: code.replace(/ {2,}/g, " ").trim(), parts, compared, ...(message && { message }) };
}

/** A `const enum` is gone at run time, so its member is written as its value. */
function constEnumValue(context: Context, symbol: ts.Symbol | undefined, name: string): string | undefined {
  const target = answer(context.checker, context.original(symbol));
  if (!target || !(target.flags & context.checker.enums.SymbolFlags.ConstEnum)) return undefined;
  const members = context.checker
    .declarations(target)
    .flatMap((declaration) => [...(declaration.node() as ts.EnumDeclaration).members]);
  const member = members.find((one) => context.sourceOf(one).nameOf(one) === name);
  return member && `(${show(context.ask("getConstantValue", member))})`;
}
