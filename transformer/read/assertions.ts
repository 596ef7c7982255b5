// Calls to `assertThat`, and the values that their conditions read.
import type ts from "typescript";
import { namesSecret } from "../../runtime/secrets.js";
import { distinctBy } from "../collections.js";
import { namesOf, type Assertion, type ReadValue, type Signature } from "../contract/contract.js";
import { holdsSecret } from "../contract/holds.js";
import type { Report } from "../diagnostics.js";
import type { Options } from "../options.js";
import type { Context } from "./context.js";
import { functionNameAround } from "./forms.js";
import { choiceFor } from "./functions/choice.js";
import { isChoice, isSecretInShape, isSecretInType, withoutSecrets } from "./functions/secrets.js";
import type { Source } from "./source.js";
import { isEquality } from "./syntax.js";

/** A call, and the functions around it, innermost first. */
interface Site {
  context: Context;
  source: Source;
  condition: ts.Node;
  signatures: Signature[];
}

/** A value, and the node that its keys start from. */
type Read = Omit<ReadValue, "text"> & { start: ts.Node };

/** A read, with its node and the comparison with `===` or the like that has that. */
type Found = Read & { node: ts.Node; equality: ts.Node | undefined };

const onOneLine = (code: string): string => code.replace(/\s*[\r\n\u2028\u2029]\s*/g, " ");

function declarationOf({ context, source }: Site, node: ts.Node): ts.Node | undefined {
  const symbol = source.is(node, "Identifier") && context.ask("getSymbolAtLocation", node);
  const [declaration] = symbol ? context.checker.declarations(symbol) : [];
  return declaration?.file === source.path ? declaration.node() : undefined;
}

/** Any other value is the program's own, which its caller must not learn from an error. */
function isParameter(site: Site, node: ts.Node): boolean {
  let declared = declarationOf(site, node);
  while (site.source.is(declared, "BindingElement")) declared = declared.parent.parent;
  return site.source.is(declared, "Parameter");
}

/** Whether a name is a variable or a parameter that is declared outside the condition. */
function isVariable(site: Site, node: ts.Node): node is ts.Identifier {
  const { source, condition } = site;
  const declared = declarationOf(site, node);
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
  if (!source.is(node, "PropertyAccessExpression", "ElementAccessExpression"))
    return isVariable(site, node) ? { root: node.text, path: [], start: node } : undefined;
  const [owner, key] = [readBy(site, node.expression), keyOf(site, node)];
  return owner && key !== undefined ? { ...owner, path: [...owner.path, key] } : undefined;
}

function isSecret({ context, signatures }: Site, { root, path, start }: Read): boolean {
  const keys = path.map((key) => (typeof key === "object" ? 0 : key));
  // A parameter may be a secret by its JSDoc alone. Under a key that is not written out, any part may be meant.
  const parameter = signatures.flatMap(({ parameters }) => parameters).find((one) => namesOf(one).includes(root));
  const below = parameter?.pattern ? parameter.pattern.bindings.find(({ name }) => name === root)!.path : [];
  if (namesSecret([root, ...(below ?? []), ...keys].join("."))) return true;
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

function equalityAround({ source, condition }: Site, node: ts.Node): ts.Node | undefined {
  for (let around = node; around !== condition.parent; around = around.parent)
    if (source.is(around, "BinaryExpression") && isEquality(source.textOf(around.operatorToken))) return around;
  return undefined;
}

/** The variables that the condition reads, their parts, and the variables that stand for keys. */
function readsOf(site: Site): Found[] {
  const { source, condition } = site;
  const found: Found[] = [];
  const addKeys = (given: ts.Node): void => {
    const node = source.bare(given);
    if (!source.is(node, "PropertyAccessExpression", "ElementAccessExpression")) return;
    addKeys(node.expression);
    if (source.is(node, "ElementAccessExpression")) add(node.argumentExpression);
  };
  function add(node: ts.Node): boolean {
    const read = readBy(site, node);
    if (read) found.push({ ...read, node, equality: equalityAround(site, node) });
    if (read) addKeys(node);
    return !!read;
  }
  source.walk(condition, (node) => {
    const { parent } = node;
    const isCalled = source.is(parent, "CallExpression", "NewExpression") && parent.expression === node;
    const isKey = (parent as ts.NamedDeclaration).name === node;
    if (isKey || source.is(node, "FunctionExpression", "ClassExpression", "TypeReference")) return false;
    return isCalled || source.isWrapper(node) || !add(node);
  });
  return found;
}

function shownOf(site: Site, reads: Found[]): ReadValue[] {
  const { context, source } = site;
  const secrets = reads.filter((read) => isSecret(site, read));
  const values = withoutSecrets(secrets, reads, ({ node }) => source.textOf(node))
    .filter(({ start }) => isParameter(site, start))
    .map(({ node, root, path }) => ({
      text: onOneLine(source.textOf(node)),
      root,
      path,
      isChoice: isChoice(context.shapes.read(context.ask("getTypeAtLocation", node))),
    }));
  return distinctBy(values, ({ text }) => text);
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
  const [condition, message, errorClass] = given;
  if (!condition || given.length > 3 || given.some((one) => source.is(one, "SpreadElement"))) {
    report(
      source.span(call),
      "bad-argument",
      "assertThat() takes a condition and, if you like, a message and a class, each written out.",
    );
    return undefined;
  }
  const site = { context, source, condition, signatures };
  const reads = readsOf(site);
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
    hasText: source.is(message, "StringLiteral", "NoSubstitutionTemplateLiteral", "TemplateExpression"),
    errorClass: errorClass && {
      ...source.span(errorClass),
      name: source.is(errorClass, "Identifier") ? errorClass.text : undefined,
    },
    text: onOneLine(source.textOf(condition)),
    functionName: functionNameAround(source, call),
    argument: reads.find(({ root }) => names.includes(root))?.root ?? "",
    values: shownOf(site, reads),
    // It was written in this very place, so it runs whichever functions get guards.
    guarded: choiceFor(context, source, call, [], { ...options, functions: "all" }).guarded,
  };
}
