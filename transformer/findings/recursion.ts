// A guard on a recursive type checks the whole value, so a function that calls itself on each part
// checks the same nodes again at every level.
import type ts from "typescript";
import { groupBy } from "../collections.js";
import type { Signature } from "../contract/contract.js";
import type { Report } from "../diagnostics.js";
import { traitsOf } from "../plan/traits.js";
import type { Context } from "../read/context.js";
import { displayName } from "../read/functions/naming.js";
import type { FileReading } from "../read/reader.js";
import { Source } from "../read/source.js";

type FunctionNode = ts.FunctionLikeDeclaration;

/** The words for the part of a signature that has a recursive type, if one has. */
function recursivePartOf({ parameters, result }: Signature): string | undefined {
  const parameter = parameters.find(({ shape }) => shape && traitsOf(shape).recursive);
  if (parameter) return `\`${parameter.name}\``;
  return result && traitsOf(result).recursive ? "its result" : undefined;
}

/** How a name is used: by itself, as a member of `this` or of a class, or in a way that names none of the file's functions. */
function useOf(source: Source, name: ts.Node): "free" | "member" | undefined {
  const { parent } = name;
  if ((parent as ts.NamedDeclaration).name !== name) return "free";
  const isOwnMember =
    source.is(parent, "PropertyAccessExpression") && /^(this|[A-Z]\w*)$/.test(source.textOf(parent.expression));
  return isOwnMember ? "member" : undefined;
}

/** The functions of the file that each one mentions. They are told by name alone. */
function calleesIn(source: Source, functions: FunctionNode[]): Map<FunctionNode, FunctionNode[]> {
  const byName = groupBy(functions, (node) => displayName(source, node).split(".").at(-1));
  const useFor = (node: ts.Node): "free" | "member" =>
    source.is(node, "MethodDeclaration") || source.is(node.parent, "PropertyDeclaration", "PropertyAssignment")
      ? "member"
      : "free";

  const calleesOf = (caller: FunctionNode): FunctionNode[] => {
    const found: FunctionNode[] = [];
    source.walk(caller.body!, (node) => {
      if (!source.is(node, "Identifier", "PrivateIdentifier")) return;
      const use = useOf(source, node);
      // A function expression may call itself by a name that errors do not use.
      const itself = node.text === source.nameOf(caller) && use === "free" ? [caller] : [];
      found.push(...[...(byName.get(node.text) ?? []), ...itself].filter((callee) => useFor(callee) === use));
    });
    return found;
  };
  return new Map(functions.map((caller) => [caller, calleesOf(caller)]));
}

export function findRecursion(context: Context, { source, signatures }: FileReading, report: Report): void {
  const candidates = [...signatures].filter(
    ([node, signature]) => node.body && signature.guarded && recursivePartOf(signature),
  );
  if (candidates.length === 0) return;
  const functions = context.scan(source).functions.filter((node) => node.body);
  const callees = calleesIn(source, functions);

  for (const [node, signature] of candidates) {
    const reached = new Set(callees.get(node));
    for (const callee of reached) for (const next of callees.get(callee)!) reached.add(next);
    if (!reached.has(node)) continue;
    const message =
      `${signature.name}() calls itself and ${recursivePartOf(signature)!} has a recursive type, so every level checks the same nodes again. ` +
      "Guard an outer function, and recurse in an inner one that is marked @unchecked.";
    report(source.span(node.name ?? node.parameters[0] ?? node), "recursive-guard", message);
  }
}
