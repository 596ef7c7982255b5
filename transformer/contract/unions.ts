// How the members of a union are told apart.
import { cached, memoized } from "../collections.js";
import {
  alternatives,
  core,
  isLiteral,
  markOn,
  type Literal,
  type ObjectShape,
  type Shape,
  type Union,
} from "./shape.js";

/** The literals that a shape is made of, if it is made of nothing else. */
export function literalsOf(shape: Shape): Literal[] | undefined {
  const cores = alternatives(shape);
  return cores.every(isLiteral) ? cores.map(({ value }) => value) : undefined;
}

export interface Discriminant {
  key: string;
  /** The members that each value of the key allows. */
  cases: Map<Literal, Shape[]>;
  /** The members that have no such key. */
  others: Shape[];
}

/** The values of a property that could tell a union's members apart; none if it could not. */
export function tagValues(shape: Shape): Literal[] {
  const members = shape.kind === "union" ? shape.members : [shape];
  const values = members.every(isLiteral) ? members.map(({ value }) => value) : [];
  return values.some((value) => value != null) ? values : [];
}

/** For each key that could be a tag, the members that each of its values allows. */
function casesByKey({ members }: Union): Map<string, Discriminant["cases"]> {
  const byKey = new Map<string, Discriminant["cases"]>();
  for (const member of members) {
    const object = core(member);
    // A member that only warns takes any value, whatever its tag.
    if (object.kind !== "object" || markOn(member, "warn")) continue;
    for (const { key, shape } of object.properties) {
      for (const value of tagValues(shape)) {
        const cases = cached(byKey, key, () => new Map<Literal, Shape[]>());
        cached(cases, value, (): Shape[] => []).push(member);
      }
    }
  }
  return byKey;
}

/** The key whose literal value best tells the union's objects apart, if there is one. */
export const discriminantOf = memoized((union: Union): Discriminant | undefined => {
  let best: Discriminant | undefined;
  let mostRuledOut = 0;
  for (const [key, cases] of casesByKey(union)) {
    const tagged = new Set([...cases.values()].flat());
    const largestCase = [...cases.values()].reduce((most, members) => Math.max(most, members.length), 0);
    const ruledOut = tagged.size - largestCase;
    if (ruledOut <= mostRuledOut) continue;
    mostRuledOut = ruledOut;
    best = { key, cases, others: union.members.filter((member) => !tagged.has(member)) };
  }
  return best;
});

/** The values of a union's tag, as its members declare them. */
export const tagShapes = ({ key, cases }: Discriminant): Shape[] =>
  [...cases].map(([value, [member]]) => {
    const { shape } = (core(member!) as ObjectShape).properties.find((property) => property.key === key)!;
    return alternatives(shape).find((one) => one.kind === "literal" && one.value === value)!;
  });
