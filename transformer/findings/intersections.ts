// `any & Min<1>` is `any`, and `string & Int` is `never`: the checker has dropped the rule before it can be read.
import type ts from "typescript";
import { holdsRule } from "../contract/holds.js";
import type { Report } from "../diagnostics.js";
import type { Context } from "../read/context.js";
import type { Source } from "../read/source.js";

const ON_ANY = "A rule is lost on `any`, or on a type that was not found. Name the base, or use `unknown`.";
const ON_NEVER = "These types have no value in common, so the rule among them applies to nothing.";

export function findRulesOnAny(context: Context, source: Source, report: Report): void {
  if (source.shadow.isExcluded) return;
  const { checker, facts, shapes } = context;
  const { intersections } = context.scan(source);
  const { Any, Never } = checker.enums.TypeFlags;
  const hasRule = (member: ts.TypeNode): boolean => {
    const type = context.ask("getTypeFromTypeNode", member);
    const found = facts.of(type);
    const mayBeRule = ["intersection", "union"].includes(found.kind) || (found.kind === "object" && !!found.brand);
    return mayBeRule && holdsRule(shapes.read(type));
  };
  const types = checker.run(intersections.map((node) => checker.ask("getTypeFromTypeNode", node)));
  for (const [index, node] of intersections.entries()) {
    const { flags } = types[index]!;
    if (flags & (Any | Never) && node.types.some(hasRule))
      report(source.span(node), "wrong-base", flags & Any ? ON_ANY : ON_NEVER);
  }
}
