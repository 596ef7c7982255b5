// The parts of a planned shape that its guard does not check, for `inguard report` to show.
import { anywhere } from "../contract/graph.js";
import { isRequirement } from "../contract/holds.js";
import { keyList } from "../contract/literals.js";
import { alternatives, children, isContainer, UNCHECKED, type ObjectShape, type Shape } from "../contract/shape.js";
import { words } from "../contract/words.js";

export interface Gap {
  /** Where it is below the value, such as `.items[].owner`. */
  path: string;
  /** A rule that is not enforced, a callback whose signature has a rule, or a part that is not read and holds none. */
  kind: "rule" | "callback" | "opaque";
  text: string;
}

const MAX_NAMED = 4;

/** Whether a guard on this planned shape enforces any rule or wrapper. */
export const enforcesRule = anywhere(
  (shape) => isRequirement(shape) || (shape.kind === "wrap" && shape.mark.kind !== "problem"),
  children,
);

/** A diagnostic's first clause, to stand inside a line. */
const headOf = (message: string): string => message[0]!.toLowerCase() + message.slice(1).split(/[:.](?: |$)/)[0]!;

function unreadText({ name, opaque, unread: members = [], platform }: Shape & ObjectShape): string | undefined {
  const unread = members.filter(({ role }) => role !== "method").map(({ key }) => key);
  const owner = name ? ` of ${name}` : "";
  if (opaque) {
    const isFullyChecked = !!platform || (!name && unread.length === 0);
    return isFullyChecked ? undefined : `the members${owner} are not read`;
  }
  if (unread.length === 0) return undefined;
  if (unread.length > MAX_NAMED) return `${unread.length} members${owner} that lead to no rule are not read`;
  return `${keyList(unread)}${owner} ${unread.length > 1 ? "are" : "is"} not read`;
}

/** The parts of a shape, each with the step that leads to it. */
function stepsFrom(shape: Shape): [step: string, part: Shape][] {
  if (shape.kind === "object") {
    return [
      ...shape.properties.map(({ key, shape: part }): [string, Shape] => [`.${key}`, part]),
      ...shape.indexes.map(({ value }): [string, Shape] => ["[]", value]),
    ];
  }
  const step = isContainer(shape) ? "[]" : "";
  return children(shape).map((part) => [step, part]);
}

function ownGaps(shape: Shape, hasRuleInSignature: (callback: Shape) => boolean): Omit<Gap, "path">[] {
  const gaps: Omit<Gap, "path">[] = [];
  const problem = shape.kind === "wrap" && shape.mark.kind === "problem" ? shape.mark : shape.problem;
  if (problem && problem.code !== "plain-object") gaps.push({ kind: "rule", text: headOf(problem.message) });
  if (shape === UNCHECKED) gaps.push({ kind: "opaque", text: "it is marked Unchecked" });
  if (hasRuleInSignature(shape)) gaps.push({ kind: "callback", text: "the rules in its signature are not checked" });
  if (shape.kind !== "object") return gaps;

  const text = unreadText(shape);
  if (text && !problem) gaps.push({ kind: "opaque", text });
  const callbacks = (shape.unread ?? []).filter((member) => alternatives(member.shape).some(hasRuleInSignature));
  const keys = callbacks.map(({ key }) => key);
  if (keys.length > 0)
    gaps.push({ kind: "callback", text: `the rules in the signature of ${keyList(keys, MAX_NAMED)} are not checked` });
  return gaps;
}

/** Each part of a shape, with its path. A type that stands in several places is given once, where it is nearest to the value. */
function placesIn(root: Shape): [path: string, shape: Shape][] {
  const seen = new Set([root]);
  const places: [path: string, shape: Shape][] = [["", root]];
  for (const [path, shape] of places) {
    for (const [step, part] of stepsFrom(shape)) {
      const isLeaf = part.kind === "any" || part.kind === "primitive" || (part.kind === "object" && part.opaque);
      if (isLeaf || !seen.has(part)) places.push([path + step, part]);
      seen.add(part);
    }
  }
  return places;
}

export const gapsIn = (root: Shape, hasRuleInSignature: (callback: Shape) => boolean): Gap[] =>
  placesIn(root).flatMap(([path, shape]) => ownGaps(shape, hasRuleInSignature).map((gap) => ({ path, ...gap })));

/** The paths at which one reading of a type has a requirement that another reading lacks. */
export function pathsOfFurtherRequirements(larger: Shape, plainer: Shape | undefined): string[] {
  const requirementsIn = (root: Shape): [path: string, words: string][] =>
    placesIn(root).flatMap(([path, shape]): [string, string][] => (isRequirement(shape) ? [[path, words(shape)]] : []));
  const known = new Set((plainer ? requirementsIn(plainer) : []).map(String));
  return [
    ...new Set(requirementsIn(larger).flatMap((requirement) => (known.has(String(requirement)) ? [] : requirement[0]))),
  ];
}
