// `SameLength`, which a value cannot pass or fail by itself. The object or the function that holds both values checks it.
import { and, differs, hasType, isNullOrUndefined, not, or, relation, type Expression } from "./expressions.js";
import { baseOf } from "./rule-spec.js";
import { children, isContainer, type Shape } from "./shape.js";

/** That a value is as long as another. */
export interface SameLength {
  /** The name of the parameter or the key that has the other. */
  other: string;
  /** What `typeof` says of the values that the rule is about. A union may have others, which are free of it. */
  types: string[];
  warns: boolean;
}

function rulesUnder(shape: Shape, warns: boolean): SameLength[] {
  if (isContainer(shape)) return [];
  const isWarning = warns || (shape.kind === "wrap" && shape.mark.kind === "warn");
  const below = children(shape).flatMap((part) => rulesUnder(part, isWarning));
  if (shape.kind !== "refined") return below;
  const types = [baseOf(shape) === "string" ? "string" : "object"];
  const own = shape.rules.filter(({ name }) => name === "sameLength");
  return [...below, ...own.map(({ values: [other] }) => ({ other: other as string, types, warns }))];
}

/** The rules that are on a value itself, and not on its parts. */
export function sameLengthsOn(shape: Shape): SameLength[] {
  const merged = new Map<string, SameLength>();
  for (const rule of rulesUnder(shape, false)) {
    const key = `${rule.warns} ${rule.other}`;
    merged.set(key, { ...rule, types: [...new Set([...(merged.get(key)?.types ?? []), ...rule.types])].sort() });
  }
  // What must hold needs no warning besides.
  return [...merged.values()].filter(({ warns, other }) => !warns || !merged.has(`false ${other}`));
}

/** Whether two values differ in length. One that is absent, or has no length, differs from none. */
export const differInLength = (value: string, other: string, types: string[]): Expression =>
  and([
    or(types.map((type) => hasType(value, type))),
    not(isNullOrUndefined(value)),
    not(isNullOrUndefined(other)),
    relation(`${other}.length`, ">=", 0),
    differs(`${value}.length`, `${other}.length`),
  ]);

export const asLongAs = (other: string): string => `as long as \`${other}\``;
