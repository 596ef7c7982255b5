// Uses of `check`, `is` and the other expression forms.
import type ts from "typescript";
import type { Query } from "../compiler/checker.js";
import type { FormContract, FormName } from "../contract/contract.js";
import { holdsSecret } from "../contract/holds.js";
import { list } from "../contract/literals.js";
import { ANY, unwrap, wrap } from "../contract/shape.js";
import type { Report } from "../diagnostics.js";
import type { Context } from "./context.js";
import { displayName } from "./functions/naming.js";
import type { Scan } from "./scan.js";
import type { Source } from "./source.js";
import { unboundIn } from "./types/unbound.js";
import { noNeeds, prepare } from "./values/references.js";

type Call = Scan["calls"][number];

/** A use of a form, with the type that it is for. */
export interface FormUse {
  form: FormName | "testContract";
  call: Call;
  type: ts.Type | undefined;
}

const FORMS: string[] = [
  "check",
  "is",
  "issues",
  "to",
  "canBe",
  "schema",
  "assertGuarded",
  "arbitrary",
  "testContract",
] satisfies FormUse["form"][];
const FORMS_FILE = /\/(?:runtime\/|testing\/test-)forms\.(?:d\.)?ts$/;
const MAX_NAME = 60;

/** The calls worth asking the checker about. */
export function likelyForms(source: Source, { calls, dependencies }: Scan): Call[] {
  const imported = new Set(dependencies.flatMap(({ names }) => names ?? []));
  return calls.filter((call) => {
    if (source.is(call, "NewExpression")) return false;
    const callee = source.bare(call.expression);
    const name = source.is(callee, "Identifier") ? callee.text : source.nameOf(callee);
    return (
      call.typeArguments ||
      FORMS.includes(name!) ||
      (imported.has(name!) &&
        (source.isJavaScript || source.text.includes("testContract") || !(call as ts.CallExpression).arguments?.[0]))
    );
  });
}

/** A form is known by where its function is declared, so that any import, alias or re-export of it counts. */
export function* identifyForm(context: Context, source: Source, call: Call): Query<FormUse | undefined> {
  const { ask, follow } = context.checker;
  const callee = yield* ask("getTypeAtLocation", call.expression);
  const symbol = callee.flags & source.enums.TypeFlags.Object ? yield* follow(callee, "symbol") : undefined;
  if (!symbol || !FORMS.includes(symbol.name) || !FORMS_FILE.test(context.fileOf(symbol) ?? "")) return undefined;
  const form = symbol.name as FormUse["form"];
  if (form === "testContract") return { form, call, type: undefined };
  const [argument] = call.typeArguments ?? [];
  if (argument) return { form, call, type: yield* ask("getTypeFromTypeNode", argument) };
  // Without a type argument, the type is the one that the result is declared to have.
  const inferred = form === "check" || form === "to" ? yield* ask("getTypeAtLocation", call) : undefined;
  return {
    form,
    call,
    type:
      inferred && !(inferred.flags & (source.enums.TypeFlags.Any | source.enums.TypeFlags.Unknown))
        ? inferred
        : undefined,
  };
}

export function readForm(
  context: Context,
  source: Source,
  { form, call, type }: FormUse,
  report: Report,
): FormContract | undefined {
  if (form === "testContract") return undefined;
  const span = source.span(call);
  const typed = type && context.facts.of(type);
  if (form !== "assertGuarded" && (!typed || (typed.kind === "generic" && !typed.constraint))) {
    const why = typed ? "A type parameter with no constraint says nothing at build time" : "It has none";
    report(
      span,
      "missing-type-argument",
      `${form}() needs the type to check, as in ${form}<Probability>(${form === "schema" || form === "arbitrary" ? "" : "value"}). ${why}.`,
    );
    return undefined;
  }
  const read = type ? context.shapes.read(type) : ANY;
  const unbound = type ? unboundIn(context, type).map((name) => `\`${name}\``) : [];
  if (unbound.length > 0) {
    const message =
      `${form}() is replaced at build time, when ${list(unbound, "and")} could be any type, so only what a type parameter ` +
      "extends is checked. Take a function that checks the value as a parameter, or mark that part Unchecked.";
    report(span, "unenforced-rule", message);
  }
  let around: ts.Node = call;
  const declared = source.is(call.parent, "VariableDeclaration") ? call.parent : call;
  const converted = form === "to" || form === "canBe" ? wrap(read, { kind: "coerce", blank: [] }) : read;
  const needs = noNeeds();
  const shape = prepare(context, call, converted, [call.typeArguments?.[0] ?? declared], needs);
  if (unwrap(shape).marks.some(({ kind }) => kind === "levels")) {
    report(
      span,
      "wrong-base",
      "A dichotomous type reads another parameter, so it must be the whole type of a parameter.",
    );
  }

  const given = source.is(call, "CallExpression") ? call.arguments : undefined;
  const written = given?.[0] ? source.textOf(given[0]).replace(/\s*[\r\n]\s*/g, " ") : "value";
  // Code that holds the value itself would give a secret away.
  const reveals = holdsSecret(shape) && /["'`]|^[\d-]/.test(written);
  const name = reveals ? "value" : written.length > MAX_NAME ? `${written.slice(0, MAX_NAME)}…` : written;
  while (around !== source.file && (!source.isFunction(around) || displayName(source, around) === "anonymous"))
    around = around.parent;
  const functionName = around === source.file ? "" : displayName(source, around);
  return {
    form,
    span,
    shape,
    callee: source.span(call.expression),
    name,
    functionName,
    ...needs,
    ...(given && { arguments: given.map((argument) => source.span(argument)) }),
  };
}
