// A file's imports of inguard that would reach the output, which `standalone` must do without.
import type ts from "typescript";
import type { OwnImport } from "../contract/contract.js";
import { wordsIn } from "../text.js";
import { FORM_NAMES } from "./forms.js";
import { exportedNames } from "./functions/exported-names.js";
import type { Scan } from "./scan.js";
import type { Source } from "./source.js";

/** The exports that the build does not replace. */
const VALUES = ["describe", "GuardError", "isGuardError", "onWarning"];

/** `inguard/test` is for tests, which are not shipped. */
export const isTypesEntry = (specifier: string): boolean => /^inguard(?:\/stats|\/globals)?$/.test(specifier);

const asThemselves = (names: string[]): OwnImport["bindings"] => names.map((name) => ({ name, local: name }));

/** For a variable that has the whole module, the values that the file may take from it. */
function mentionedIn({ text }: Source): OwnImport["bindings"] {
  const words = new Set(wordsIn(text));
  return asThemselves(VALUES.filter((name) => words.has(name)));
}

type Element = ts.ImportSpecifier | ts.ExportSpecifier;

/** A function such as `check` is needed only where it is handed on: a file that imports it from there still names it. */
function listed(
  source: Source,
  elements: readonly Element[],
  isHandedOn: (local: string) => boolean,
): Pick<OwnImport, "bindings" | "types"> {
  const nameOf = (element: Element): string => (element.propertyName ?? element.name).text;
  const isValue = (element: Element): boolean =>
    !element.isTypeOnly && [...VALUES, ...FORM_NAMES].includes(nameOf(element));
  const types = elements.filter((one) => !isValue(one)).map((one) => source.textOf(one).replace(/^type\s+/, ""));
  return {
    bindings: elements
      .filter((one) => isValue(one) && (VALUES.includes(nameOf(one)) || isHandedOn(one.name.text)))
      .map((one) => ({ name: nameOf(one), local: source.textOf(one.name) })),
    types: source.isJavaScript ? undefined : `{ ${types.join(", ")} }`,
  };
}

function readStatement(source: Source, node: ts.ImportDeclaration | ts.ExportDeclaration): OwnImport {
  const span = source.span(node);
  if (source.is(node, "ExportDeclaration")) {
    const { exportClause: clause } = node;
    if (source.is(clause, "NamedExports"))
      return { kind: "export", span, ...listed(source, clause.elements, () => true) };
    const isMain = (node.moduleSpecifier as ts.StringLiteral).text === "inguard";
    return {
      kind: "export",
      span,
      bindings: isMain ? asThemselves([...VALUES, ...FORM_NAMES]) : [],
      namespace: source.nameOf(clause),
    };
  }
  const bindings = node.importClause?.namedBindings;
  const namespace = source.nameOf(bindings) ?? source.nameOf(node.importClause);
  if (namespace) return { kind: "import", span, bindings: mentionedIn(source), namespace };
  const elements = source.is(bindings, "NamedImports") ? bindings.elements : [];
  return { kind: "import", span, ...listed(source, elements, (local) => exportedNames(source).has(local)) };
}

function readRequire(source: Source, call: ts.CallExpression): OwnImport {
  const bindings = mentionedIn(source);
  const { parent } = call;
  const isAlone =
    source.is(parent, "VariableDeclaration") &&
    source.is(parent.name, "ObjectBindingPattern") &&
    (parent.parent as ts.VariableDeclarationList).declarations.length === 1;
  const statement = isAlone ? parent.parent.parent : parent;
  const isUnused =
    statement.parent === source.file &&
    (isAlone || source.is(statement, "ExpressionStatement")) &&
    bindings.length === 0;
  const isHandedOn = isAlone && FORM_NAMES.some((name) => exportedNames(source).has(name));
  return isUnused && !isHandedOn
    ? { kind: "import", span: source.span(statement), bindings }
    : { kind: "require", span: source.span(call), bindings };
}

export function readOwnImports(source: Source, { calls }: Scan): OwnImport[] {
  const isOurs = (node: ts.Node | undefined): boolean => source.is(node, "StringLiteral") && isTypesEntry(node.text);
  const isOnlyOfTypes = (node: ts.Node): boolean => /^(?:import|export)\s+type\b/.test(source.textOf(node));
  const statements = source.statements(source.file).flatMap((node): OwnImport[] => {
    if (source.is(node, "ImportDeclaration", "ExportDeclaration"))
      return isOurs(node.moduleSpecifier) && !isOnlyOfTypes(node) ? [readStatement(source, node)] : [];
    const required =
      source.is(node, "ImportEqualsDeclaration") && (node.moduleReference as ts.ExternalModuleReference).expression;
    if (!required || !isOurs(required) || isOnlyOfTypes(node)) return [];
    return [{ kind: "import", span: source.span(node), bindings: mentionedIn(source), namespace: source.nameOf(node) }];
  });
  const requires = calls.filter(
    (call): call is ts.CallExpression =>
      source.is(call, "CallExpression") && isOurs(call.arguments[0]) && source.textOf(call.expression) === "require",
  );
  return [...statements, ...requires.map((call) => readRequire(source, call))];
}
