// Uses of `check`, `is` and the other functions whose calls the build replaces. The source calls them forms.
import type ts from "typescript";
import type { Query } from "../compiler/checker.js";
import type { FormContract, FormName } from "../contract/contract.js";
import { holdsSecret, mayHoldSecret } from "../contract/holds.js";
import { list } from "../contract/literals.js";
import { ANY, markOn, underCoerce, type Shape } from "../contract/shape.js";
import { MISPLACED_LEVELS, type Report } from "../diagnostics.js";
import type { Context } from "./context.js";
import { writtenTypesAt } from "./docs/written-types.js";
import { displayName } from "./functions/naming.js";
import type { Scan } from "./scan.js";
import type { Source } from "./source.js";
import { unboundIn } from "./types/unbound.js";
import { noNeeds, prepare } from "./values/references.js";

type Call = Scan["calls"][number];

/** The calls that take no type argument, and that each have a reader of their own. */
const WITHOUT_TYPE = ["testContract", "assertThat", "toolOf"] as const;

const takesType = (form: FormUse["form"]): form is FormName => !WITHOUT_TYPE.some((one) => one === form);

/** A use of a form, with the type that it is for. */
export interface FormUse {
  form: FormName | (typeof WITHOUT_TYPE)[number];
  call: Call;
  type: ts.Type | undefined;
}

/** The exports of the main entry that the build replaces. */
export const FORM_NAMES: string[] = [
  "check",
  "is",
  "issues",
  "fromJson",
  "to",
  "canBe",
  "schema",
  "assertGuarded",
  "assertThat",
  "toolOf",
] satisfies FormUse["form"][];
const FORMS = [...FORM_NAMES, "arbitrary", "testContract"];
const FORMS_FILE = /\/(?:runtime\/|testing\/test-)forms\.(?:d\.)?ts$/;
const MAX_NAME = 60;

/** The names that CommonJS takes from inguard, as in `const { assertThat: must } = require("inguard")`. */
function requiredNames(source: Source, dependencies: Scan["dependencies"]): string[] {
  return dependencies.flatMap(({ specifier }) => {
    const { name } = specifier.parent.parent as Partial<ts.VariableDeclaration>;
    const isOurs = specifier.text === "inguard" && source.is(name, "ObjectBindingPattern");
    return isOurs ? name.elements.flatMap((element) => source.nameOf(element) ?? []) : [];
  });
}

/** The calls worth asking the checker about. */
export function likelyForms(source: Source, { calls, dependencies }: Scan): Call[] {
  const imported = new Set([
    ...dependencies.flatMap(({ names }) => names ?? []),
    ...requiredNames(source, dependencies),
  ]);
  // A form that is imported under another name shows by its type argument, unless it needs none.
  const mayNeedNoTypeArgument = source.isJavaScript || WITHOUT_TYPE.some((name) => source.text.includes(name));
  return calls.filter((call) => {
    if (source.is(call, "NewExpression")) return false;
    const callee = source.bare(call.expression);
    const name = source.is(callee, "Identifier") ? callee.text : (source.nameOf(callee) ?? "");
    if (call.typeArguments || FORMS.includes(name)) return true;
    const hasArguments = source.is(call, "CallExpression") && call.arguments.length > 0;
    return imported.has(name) && (mayNeedNoTypeArgument || !hasArguments);
  });
}

/** A form is known by where its function is declared, so that any import, alias or re-export of it counts. */
export function* identifyForm(context: Context, source: Source, call: Call): Query<FormUse | undefined> {
  const { ask, follow } = context.checker;
  const { TypeFlags } = source.enums;
  const callee = yield* ask("getTypeAtLocation", call.expression);
  const symbol = callee.flags & TypeFlags.Object ? yield* follow(callee, "symbol") : undefined;
  if (!symbol || !FORMS.includes(symbol.name) || !FORMS_FILE.test(context.fileOf(symbol) ?? "")) return undefined;
  const form = symbol.name as FormUse["form"];
  if (!takesType(form)) return { form, call, type: undefined };
  const [argument] = call.typeArguments ?? [];
  if (argument) return { form, call, type: yield* ask("getTypeFromTypeNode", argument) };
  if (!["check", "fromJson", "to"].includes(form)) return { form, call, type: undefined };
  // Without a type argument, the type is the one that the result is declared to have.
  const inferred = yield* ask("getTypeAtLocation", call);
  return { form, call, type: inferred.flags & (TypeFlags.Any | TypeFlags.Unknown) ? undefined : inferred };
}

/** Why a form has no type to check, if it needs one and has none. */
function missingTypeMessage(context: Context, form: FormName, type: ts.Type | undefined): string | undefined {
  const facts = type && context.facts.of(type);
  const isUsable = facts && (facts.kind !== "generic" || facts.constraint);
  if (form === "assertGuarded" || isUsable) return undefined;
  const example = `${form}<Probability>(${form === "schema" || form === "arbitrary" ? "" : "value"})`;
  const why = facts ? "A type parameter with no constraint says nothing at build time" : "It has none";
  return `${form}() needs the type to check, as in ${example}. ${why}.`;
}

function unboundMessage(context: Context, form: FormName, type: ts.Type): string | undefined {
  const names = unboundIn(context, type).map((name) => `\`${name}\``);
  if (names.length === 0) return undefined;
  return (
    `${form}() is replaced at build time, when ${list(names, "and")} could be any type, so only what a type parameter ` +
    "extends is checked. Take a function that checks the value as a parameter, or mark that part Unchecked."
  );
}

/** What errors call the value: its code, on one line. */
export function nameOfValue(source: Source, argument: ts.Node | undefined, shape: Shape): string {
  if (!argument) return "value";
  const written = source.textOf(argument).replace(/\s*[\r\n]\s*/g, " ");
  const isLookup = source.is(source.bare(argument), "PropertyAccessExpression", "ElementAccessExpression");
  // Code that holds the value itself would give a secret away.
  if ((holdsSecret(shape) || (mayHoldSecret(shape) && !isLookup)) && /["'`]|^[\d-]/.test(written)) return "value";
  return written.length > MAX_NAME ? `${written.slice(0, MAX_NAME)}…` : written;
}

/** Whether the options of a `schema` end up with `jsonSchema: false`, whatever is spread into them. */
function omitsJsonSchema(source: Source, argument: ts.Node | undefined): boolean {
  const options = argument && source.bare(argument);
  if (!source.is(options, "ObjectLiteralExpression")) return false;
  const last = options.properties.findLast(
    (one) => source.is(one, "SpreadAssignment") || source.nameOf(one) === "jsonSchema",
  );
  return source.is(last, "PropertyAssignment") && source.textOf(source.bare(last.initializer)) === "false";
}

/** The name of the nearest function around a node that has one. It is empty at the top of a file. */
export function functionNameAround(source: Source, node: ts.Node): string {
  for (let around = node; around !== source.file; around = around.parent) {
    const name = source.isFunction(around) ? displayName(source, around) : "anonymous";
    if (name !== "anonymous") return name;
  }
  return "";
}

export function readForm(
  context: Context,
  source: Source,
  { form, call, type }: FormUse,
  report: Report,
): FormContract | undefined {
  if (!takesType(form)) return undefined;
  const span = source.span(call);
  const missing = missingTypeMessage(context, form, type);
  if (missing) {
    report(span, "missing-type-argument", missing);
    return undefined;
  }
  const read = type ? context.shapes.read(type) : ANY;
  const unbound = type && unboundMessage(context, form, type);
  if (unbound) report(span, "unenforced-rule", unbound);

  const declaration = source.is(call.parent, "VariableDeclaration") ? call.parent : call;
  const converted = form === "to" || form === "canBe" ? underCoerce(read) : read;
  const needs = noNeeds();
  const shape = prepare(context, call, converted, [call.typeArguments?.[0] ?? declaration], needs);
  if (markOn(shape, "levels")) report(span, MISPLACED_LEVELS.code, MISPLACED_LEVELS.message);

  const given = source.is(call, "CallExpression") ? call.arguments : undefined;
  return {
    form,
    span,
    shape,
    callee: source.span(call.expression),
    name: nameOfValue(source, given?.[0], shape),
    functionName: functionNameAround(source, call),
    omitsJsonSchema: form === "schema" && omitsJsonSchema(source, given?.[0]),
    written: () => writtenTypesAt(context, call.typeArguments?.[0]),
    ...needs,
    ...(given && { arguments: given.map((argument) => source.span(argument)) }),
  };
}
