// Who checks each `SameLength`: the object that has both keys or, failing that, the function that has the parameter.
import { nearest } from "../../runtime/nearest.js";
import { namesOf, type Parameter, type Path } from "../contract/contract.js";
import { holdsSameLength, holdsSecret } from "../contract/holds.js";
import { sameLengthsOn, type SameLength } from "../contract/lengths.js";
import { shapeAt } from "../contract/paths.js";
import { refineWithAll } from "../contract/refine.js";
import { baseOf } from "../contract/rule-spec.js";
import {
  alternatives,
  children,
  core,
  intersection,
  isContainer,
  presentAlternatives,
  reachable,
  wrap,
  type ObjectShape,
  type Rule,
  type Shape,
} from "../contract/shape.js";
import { didYouMean, type Problem } from "../diagnostics.js";

/** A rule that names no key beside it, and the keys that lead to it. */
export type OpenLength = SameLength & { path: Path };

const declaredBy = ({ properties, unread = [] }: ObjectShape): ObjectShape["properties"] => [...properties, ...unread];

const siblingOf = (object: ObjectShape, key: string, other: string): Shape | undefined =>
  declaredBy(object).find((one) => one.key === other && other !== key)?.shape;

const mayHaveLength = (shape: Shape): boolean =>
  alternatives(shape).some(
    (one) =>
      ["string", "array", "typed array"].includes(baseOf(one)) ||
      ["any", "present"].includes(one.kind) ||
      (one.kind === "object" && declaredBy(one).some(({ key }) => key === "length")),
  );

/** A planned object, with a rule for each pair of its keys. `read` is the object as it was read. */
export function withSiblingLengths(planned: Shape, read: ObjectShape): Shape {
  const pairs = read.properties.flatMap(({ key, shape }) =>
    sameLengthsOn(shape).flatMap((rule) => (siblingOf(read, key, rule.other) ? { key, ...rule } : [])),
  );
  const withRules = (warns: boolean): Shape => {
    const own = pairs.filter((pair) => pair.warns === warns);
    const rules = own.map(({ key, other, types }): Rule => ({
      name: "sameLengths",
      values: [key, other],
      detail: types.join(),
    }));
    const refined = refineWithAll(planned, rules);
    return refined.kind === "refined" ? { ...refined, secretItems: holdsSecret(read) } : refined;
  };
  if (!pairs.some(({ warns }) => warns)) return withRules(false);
  return intersection([withRules(false), wrap(withRules(true), { kind: "warn" })]);
}

const objectsAt = (shape: Shape): ObjectShape[] => {
  if (isContainer(shape)) return shape.kind === "object" ? [shape] : [];
  return [...new Set(children(shape).flatMap(objectsAt))];
};

/** The open rules on a value and on its keys, at any depth. Those behind a cycle or a choice of objects are left out. */
export function openLengthsIn(shape: Shape, above: ObjectShape[] = []): OpenLength[] {
  if (!holdsSameLength(shape)) return [];
  const own = sameLengthsOn(shape).map((rule) => ({ ...rule, path: [] }));
  const objects = hasChoice(shape) ? [] : objectsAt(shape).filter((object) => !above.includes(object));
  return [...own, ...objects.flatMap((object) => openOnKeys(object, above))];
}

const hasChoice = (shape: Shape): boolean => presentAlternatives(shape).filter(isContainer).length > 1;

const openOnKeys = (object: ObjectShape, above: ObjectShape[] = []): OpenLength[] =>
  object.properties.flatMap(({ key, shape }) =>
    openLengthsIn(shape, [...above, object])
      .filter(({ path, other }) => path.length > 0 || !siblingOf(object, key, other))
      .map((rule) => ({ ...rule, path: [key, ...rule.path] })),
  );

const unknown = (other: string, where: string, names: string[]): Problem => ({
  code: "unknown-name",
  message: `SameLength names \`${other}\`, which is ${where}.${didYouMean(nearest(other, names))}`,
});

const withoutLength = (other: string): Problem => ({
  code: "wrong-base",
  message: `SameLength names \`${other}\`, which is neither a list nor a string.`,
});

/** What is wrong with the rules below a container or a union, from where no parameter can be named. */
function problemsBelow(shape: Shape): Problem[] {
  const stray = (rules: OpenLength[]): Problem[] => rules.map(({ other }) => unknown(other, "not a key beside it", []));
  if (shape.kind === "union") return hasChoice(shape) ? stray(objectsAt(shape).flatMap((one) => openOnKeys(one))) : [];
  if (!isContainer(shape)) return [];
  if (shape.kind !== "object") return stray(children(shape).flatMap((part) => openLengthsIn(part)));
  const isRecursive = children(shape).some((part) => reachable(part).has(shape));
  const lacking = shape.properties.flatMap(({ key, shape: part }) =>
    sameLengthsOn(part).filter(({ other }) => !mayHaveLength(siblingOf(shape, key, other) ?? part)),
  );
  return [
    ...lacking.map(({ other }) => withoutLength(other)),
    ...stray([
      ...shape.indexes.flatMap(({ value }) => openLengthsIn(value)),
      ...(isRecursive ? openOnKeys(shape) : []),
    ]),
  ];
}

/** What is wrong with the rules in a planned shape. Open ones may name these parameters. */
export function lengthProblems(root: Shape, parameters: Parameter[]): Problem[] {
  if (!holdsSameLength(root)) return [];
  const names = parameters.flatMap(namesOf);
  const open = openLengthsIn(root).flatMap(({ other, path }) => {
    const parameter = parameters.find((one) => namesOf(one).includes(other));
    if (parameter) return parameter.pattern || mayHaveLength(parameter.declared) ? [] : withoutLength(other);
    const holder = path.length > 0 ? shapeAt(root, path.slice(0, -1)) : undefined;
    const keys = holder ? objectsAt(core(holder)).flatMap((one) => declaredBy(one).map(({ key }) => key)) : [];
    return unknown(other, "neither another parameter nor a key beside it", [...names, ...keys]);
  });
  return [...open, ...[...reachable(root)].filter(holdsSameLength).flatMap(problemsBelow)];
}
