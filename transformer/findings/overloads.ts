// Rules that are on an overload, and not on the implementation that gets the guards.
import type ts from "typescript";
import type { Signature } from "../contract/contract.js";
import type { Report } from "../diagnostics.js";
import type { FileReading } from "../read/reader.js";
import type { Source } from "../read/source.js";
import { rulesIn } from "./widened.js";

/** The function with a body that an overload signature belongs to. */
export function implementationOf(
  source: Source,
  overload: ts.FunctionLikeDeclaration,
): ts.FunctionLikeDeclaration | undefined {
  const { statements, members } = overload.parent as { statements?: readonly ts.Node[]; members?: readonly ts.Node[] };
  const siblings = (statements ?? members ?? []) as ts.FunctionLikeDeclaration[];
  const next = siblings
    .slice(siblings.indexOf(overload))
    .find((sibling) => sibling.kind !== overload.kind || sibling.body);
  return next?.kind === overload.kind && source.nameOf(next) === source.nameOf(overload) ? next : undefined;
}

const conditionsOf = ({ requires, ensures }: Signature): string[] => [...requires, ...ensures].map(({ text }) => text);

/** Whether an implementation has all that an overload requires. One with nothing to guard has no signature. */
function keepsRules(overload: Signature, implementation: Signature | undefined): boolean {
  const keepsAll = (required: string[], kept: string[]): boolean => required.every((one) => kept.includes(one));
  const parameters = implementation?.parameters ?? [];
  const rest = parameters.find((parameter) => parameter.rest);
  return (
    keepsAll(rulesIn(overload.result), rulesIn(implementation?.result)) &&
    keepsAll(conditionsOf(overload), implementation ? conditionsOf(implementation) : []) &&
    overload.parameters.every(({ shape }, index) =>
      keepsAll(rulesIn(shape), rulesIn((parameters[index] ?? rest)?.shape)),
    )
  );
}

export function findOverloadRules({ source, signatures }: FileReading, report: Report): void {
  for (const [node, signature] of signatures) {
    const implementation = node.body ? undefined : implementationOf(source, node);
    if (!implementation || keepsRules(signature, signatures.get(implementation))) continue;
    const message = `A rule is on this overload of ${signature.name}() but not on its implementation, which is what gets guarded. Put it there too.`;
    report(source.span(node.name ?? node), "overload-rule", message);
  }
}
