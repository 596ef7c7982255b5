// Calls to `assertThat`, and the values that their conditions read.
import type ts from "typescript";
import { distinctBy } from "../collections.js";
import { namesOf, type Assertion, type ReadValue, type Signature } from "../contract/contract.js";
import { holdsSecret } from "../contract/holds.js";
import type { Report } from "../diagnostics.js";
import type { Options } from "../options.js";
import type { Context } from "./context.js";
import { functionNameAround } from "./forms.js";
import { choiceFor } from "./functions/choice.js";
import { isSecretInShape, isSecretInType } from "./functions/secrets.js";
import type { Source } from "./source.js";

/** A call, and the functions around it, innermost first. */
interface Site {
  context: Context;
  source: Source;
  condition: ts.Node;
  signatures: Signature[];
}

/** A value, and the node that its keys start from. */
type Read = Omit<ReadValue, "text"> & { start: ts.Node };

const onOneLine = (code: string): string => code.replace(/\s*[\r\n\u2028\u2029]\s*/g, " ");

/** Whether a name is a variable or a parameter that is declared outside the condition. */
function isVariable({ context, source, condition }: Site, node: ts.Node): node is ts.Identifier {
  const symbol = source.is(node, "Identifier") && context.ask("getSymbolAtLocation", node);
  const [declaration] = symbol ? context.checker.declarations(symbol) : [];
  const declared = declaration?.file === source.path ? declaration.node() : undefined;
  if (!source.is(declared, "VariableDeclaration", "Parameter", "BindingElement")) return false;
  const isInside = condition.pos <= declared.pos && declared.end <= condition.end;
  return (
    !isInside && !(source.is(declared, "VariableDeclaration") && source.has(declared.parent.parent, "DeclareKeyword"))
  );
}

function keyOf(
  site: Site,
  node: ts.PropertyAccessExpression | ts.ElementAccessExpression,
): Read["path"][number] | undefined {
  const { source } = site;
  if (source.is(node, "PropertyAccessExpression"))
    return source.is(node.name, "Identifier") ? node.name.text : undefined;
  const key = source.bare(node.argumentExpression);
  if (source.is(key, "NumericLiteral")) return Number(key.text);
  if (source.is(key, "StringLiteral")) return key.text;
  return isVariable(site, key) ? { variable: key.text } : undefined;
}

/** What an expression reads, if it is only a variable and keys. */
function readBy(site: Site, given: ts.Node): Read | undefined {
  const { source } = site;
  const node = source.bare(given);
  if (source.is(node, "ThisKeyword")) return { root: "this", path: [], start: node };
  if (!source.is(node, "PropertyAccessExpression", "ElementAccessExpression"))
    return isVariable(site, node) ? { root: node.text, path: [], start: node } : undefined;
  const isPrivate = source.is(node, "PropertyAccessExpression") && source.is(node.name, "PrivateIdentifier");
  if (isPrivate && source.is(node.expression, "ThisKeyword"))
    return { root: `this.${node.name.text}`, path: [], start: node };
  const [owner, key] = [readBy(site, node.expression), keyOf(site, node)];
  return owner && key !== undefined ? { ...owner, path: [...owner.path, key] } : undefined;
}

function isSecret({ context, signatures }: Site, { root, path, start }: Read): boolean {
  const keys = path.map((key) => (typeof key === "object" ? 0 : key));
  // A parameter may be a secret by its JSDoc alone. Under a key that is not written out, any part may be meant.
  const parameter = signatures.flatMap(({ parameters }) => parameters).find((one) => namesOf(one).includes(root));
  const below = parameter?.pattern ? parameter.pattern.bindings.find(({ name }) => name === root)!.path : [];
  const firstUnknown = path.findIndex((key) => typeof key === "object");
  const known = firstUnknown < 0 ? keys : keys.slice(0, firstUnknown);
  if (
    parameter &&
    (below ? isSecretInShape(parameter.declared, [...below, ...known]) : holdsSecret(parameter.declared))
  )
    return true;
  const type = context.ask("getTypeAtLocation", start);
  return isSecretInType(context, type, known) || isSecretInType(context, type, keys);
}

function valuesReadBy(site: Site): ReadValue[] {
  const { source, condition } = site;
  const found: ReadValue[] = [];
  source.walk(condition, (node) => {
    const { parent } = node;
    const isCalled = source.is(parent, "CallExpression", "NewExpression") && parent.expression === node;
    const isKey = (parent as ts.NamedDeclaration).name === node;
    if (isKey || source.is(node, "FunctionExpression", "ClassExpression", "TypeReference")) return false;
    const read = isCalled || source.isWrapper(node) ? undefined : readBy(site, node);
    if (!read) return true;
    const { root, path } = read;
    const variables = path.flatMap((key) => (typeof key === "object" ? key.variable : []));
    if ((root !== "this" || path.length > 0) && !isSecret(site, read) && !hasSecretKey(site, node))
      found.push(
        { text: onOneLine(source.textOf(node)), root, path },
        ...variables.map((name) => ({ text: name, root: name, path: [] })),
      );
    return false;
  });
  return distinctBy(found, ({ text }) => text);
}

/** Whether a variable that stands for a key in a chain of reads is a secret. */
function hasSecretKey(site: Site, given: ts.Node): boolean {
  const node = site.source.bare(given);
  if (!site.source.is(node, "PropertyAccessExpression", "ElementAccessExpression")) return false;
  const key = site.source.is(node, "ElementAccessExpression") && readBy(site, node.argumentExpression);
  return (!!key && isSecret(site, key)) || hasSecretKey(site, node.expression);
}

/** `signatures` are those of the functions around the call, innermost first. */
export function readAssertion(
  context: Context,
  source: Source,
  call: ts.Node,
  signatures: Signature[],
  options: Options,
  report: Report,
): Assertion | undefined {
  const given = source.is(call, "CallExpression") ? call.arguments : [];
  const [condition, message] = given;
  if (!condition || given.length > 2 || given.some((one) => source.is(one, "SpreadElement"))) {
    report(
      source.span(call),
      "bad-argument",
      "assertThat() takes a condition and, if you like, a message, each written out.",
    );
    return undefined;
  }
  const values = valuesReadBy({ context, source, condition, signatures });
  const names = signatures.flatMap(({ parameters }) => parameters.flatMap(namesOf));
  const statement = call.parent;
  const isAmongStatements = source.is(
    statement.parent,
    "Block",
    "SourceFile",
    "ModuleBlock",
    "CaseClause",
    "DefaultClause",
  );
  return {
    span: source.span(call),
    statement: source.is(statement, "ExpressionStatement") && isAmongStatements ? source.span(statement) : undefined,
    condition: source.span(condition),
    message: message && source.span(message),
    text: onOneLine(source.textOf(condition)),
    functionName: functionNameAround(source, call),
    argument: values.find(({ root }) => names.includes(root))?.root ?? "",
    values,
    // It was written in this very place, so it runs whichever functions get guards.
    guarded: choiceFor(context, source, call, [], { ...options, functions: "all" }).guarded,
  };
}
