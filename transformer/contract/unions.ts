// How the members of a union are told apart.
import { cached } from "../collections.js";
import { alternatives, core, unwrap, type Literal, type ObjectShape, type Shape, type Union } from "./shape.js";

/** The literals that a shape is made of, if it is made of nothing else. */
export function literalsOf(shape: Shape): Literal[] | undefined {
  const values = alternatives(shape).map((one) => (one.kind === "literal" ? [one.value] : undefined));
  return values.includes(undefined) ? undefined : (values.flat() as Literal[]);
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
  const values = members.every(({ kind }) => kind === "literal") ? literalsOf(shape)! : [];
  return values.some((value) => value != null) ? values : [];
}

function tagsOf(member: Shape): [string, Literal[]][] {
  const object = core(member);
  if (object.kind !== "object" || unwrap(member).marks.some(({ kind }) => kind === "warn")) return [];
  return object.properties
    .map(({ key, shape }): [string, Literal[]] => [key, tagValues(shape)])
    .filter(([, values]) => values.length > 0);
}

const discriminants = new WeakMap<Union, Discriminant | undefined>();

/** The key whose literal value best tells the union's objects apart, if there is one. */
export const discriminantOf = (union: Union): Discriminant | undefined =>
  cached(discriminants, union, () => {
    const byKey = new Map<string, Map<Literal, Shape[]>>();
    for (const member of union.members) {
      for (const [key, values] of tagsOf(member)) {
        const cases = cached(byKey, key, () => new Map<Literal, Shape[]>());
        for (const value of values) cached(cases, value, (): Shape[] => []).push(member);
      }
    }
    let best: Discriminant | undefined;
    let bestScore = 0;
    for (const [key, cases] of byKey) {
      const tagged = new Set([...cases.values()].flat());
      const score = tagged.size - [...cases.values()].reduce((most, members) => Math.max(most, members.length), 0);
      if (score <= bestScore) continue;
      bestScore = score;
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
