// What is wrong with a planned shape, for the build to report at the annotation.
import { memoized } from "../collections.js";
import { list } from "../contract/literals.js";
import { baseOf, type Base } from "../contract/rule-spec.js";
import { specOf } from "../contract/rules.js";
import {
  alternatives,
  children,
  core,
  isLiteral,
  isNullish,
  reachable,
  unwrap,
  type Refined,
  type Shape,
} from "../contract/shape.js";
import { words } from "../contract/words.js";
import { MISPLACED_LEVELS, type Problem } from "../diagnostics.js";
import { overlapProblem } from "./overlaps.js";
import { impossibilityOf } from "./impossible.js";
import { samplingProblem } from "./samples.js";

/** `Strip` would have to leave an object with methods as it is, or give something that is not of its type. */
function strippingProblem(inner: Shape): Problem | undefined {
  const isOwnValue = (one: Shape): boolean =>
    one.kind === "instance" ||
    (one.kind === "object" && !one.platform && (!!one.methods || (!!one.stateful && !!one.name)));
  const found = alternatives(inner).find(isOwnValue);
  if (!found) return undefined;
  const name = found.kind === "instance" ? found.className : (found.name ?? "this class");
  const message =
    `Strip cannot drop keys from ${name}, whose instances are kept as they are. ` +
    "Strip to a type that lists the keys to keep, such as a Pick of its fields.";
  return { code: "wrong-base", message };
}

function markProblem({ mark, inner }: Shape & { kind: "wrap" }, root: Shape): Problem | undefined {
  if (mark.kind === "strip") return strippingProblem(inner);
  if (mark.kind === "problem") return mark;
  if (mark.kind === "levels" && !unwrap(root).marks.includes(mark)) return MISPLACED_LEVELS;
  if (mark.kind === "separated" && mark.separator === "")
    return { code: "bad-argument", message: "Separated needs a separator of at least one character." };
  return undefined;
}

function elementBasesOf(holder: Shape): Base[] {
  if (holder.kind === "builtin") return [holder.builtin.startsWith("Big") ? "bigint" : "number"];
  const elements = children(holder).flatMap(alternatives);
  return elements.filter((element) => !isNullish(element)).map(baseOf);
}

/** A list is still empty when a rule is put on it, so what it holds is looked at only here. */
function elementProblem({ base, rules }: Refined): Problem | undefined {
  for (const { title, elements } of rules.map(specOf)) {
    if (!elements || elementBasesOf(base).every((found) => elements.includes(found))) continue;
    const message = `${title} applies to a list of ${list(
      elements.map((one) => `${one}s`),
      "or",
    )}, but here it is applied to ${words(base)}.`;
    return { code: "wrong-base", message };
  }
  return undefined;
}

function keyProblem({ base, rules }: Refined): Problem | undefined {
  const object = core(base);
  const keys = object.kind === "object" ? [...object.properties, ...(object.unread ?? [])].map(({ key }) => key) : [];
  const stray = rules.find(({ key }) => key !== undefined && !keys.includes(key));
  if (!stray) return undefined;
  return {
    code: "unknown-name",
    message: `Satisfies names the key "${stray.key}", which ${words(base)} does not declare.`,
  };
}

function ownProblem(shape: Shape, root: Shape): Problem | undefined {
  if (shape.kind === "wrap") return markProblem(shape, root) ?? samplingProblem(shape) ?? shape.problem;
  if (shape.kind === "union") return shape.problem ?? overlapProblem(shape);
  return (shape.kind === "refined" ? (elementProblem(shape) ?? keyProblem(shape)) : undefined) ?? shape.problem;
}

export const problemsOf = memoized((root: Shape): Problem[] => {
  const shapes = [...reachable(root)];
  const members = new Set(shapes.flatMap((shape) => (shape.kind === "union" ? shape.members : [])));
  const problems = shapes.flatMap((shape) => {
    // The literals of a union are checked together, with the union.
    const isCheckedAlone = !members.has(shape) || !isLiteral(core(shape));
    return ownProblem(shape, root) ?? (isCheckedAlone ? impossibilityOf(shape) : undefined) ?? [];
  });
  return [...new Map(problems.map((problem) => [problem.message, problem])).values()];
});
