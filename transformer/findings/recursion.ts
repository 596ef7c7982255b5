// A guard on a recursive type checks the whole value, so a function that calls itself on each part
// checks the same nodes again at every level.
import type ts from "typescript";
import { groupBy } from "../collections.js";
import type { Report } from "../diagnostics.js";
import { traitsOf } from "../plan/traits.js";
import type { Context } from "../read/context.js";
import { displayName } from "../read/functions/naming.js";
import type { FileReading } from "../read/reader.js";

export function findRecursion(context: Context, { source, signatures }: FileReading, report: Report): void {
  const recursivePart = (node: ts.FunctionLikeDeclaration): string | undefined => {
    const { parameters, result, guarded } = signatures.get(node)!;
    const parameter = parameters.find(({ shape }) => shape && traitsOf(shape).recursive);
    return !guarded
      ? undefined
      : parameter
        ? `\`${parameter.name}\``
        : result && traitsOf(result).recursive
          ? "its result"
          : undefined;
  };
  const suspects = [...signatures.keys()].filter((node) => node.body && recursivePart(node));
  if (suspects.length === 0) return;

  const functions = context.scan(source).functions.filter((node) => node.body);
  const byName = groupBy(functions, (node) => displayName(source, node).split(".").at(-1));
  const isMember = (node: ts.Node): boolean =>
    source.is(node, "MethodDeclaration") || source.is(node.parent, "PropertyDeclaration", "PropertyAssignment");
  const callees = new Map<ts.Node, ts.FunctionLikeDeclaration[]>();
  for (const caller of functions) {
    const found: ts.FunctionLikeDeclaration[] = [];
    source.walk(caller.body!, (node) => {
      if (!source.is(node, "Identifier", "PrivateIdentifier")) return;
      const { parent } = node;
      const isProperty = source.is(parent, "PropertyAccessExpression") && parent.name === node;
      if (
        isProperty
          ? !/^(this|[A-Z]\w*)$/.test(source.textOf(parent.expression))
          : (parent as ts.NamedDeclaration).name === node
      )
        return;
      found.push(...(byName.get(node.text) ?? []).filter((callee) => isMember(callee) === isProperty));
      if (!isProperty && node.text === source.nameOf(caller) && !isMember(caller)) found.push(caller);
    });
    callees.set(caller, found);
  }

  for (const node of suspects) {
    const reached = new Set(callees.get(node));
    for (const callee of reached) for (const next of callees.get(callee)!) reached.add(next);
    if (!reached.has(node)) continue;
    const { name } = signatures.get(node)!;
    const message =
      `${name}() calls itself and ${recursivePart(node)!} has a recursive type, so every level checks the same nodes again. ` +
      "Guard an outer function, and recurse in an inner one that is marked @unchecked.";
    report(source.span(node.name ?? node.parameters[0] ?? node), "recursive-guard", message);
  }
}
