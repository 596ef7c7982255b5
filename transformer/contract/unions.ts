// How the members of a union are ordered and told apart.
import { cached } from "../collections.js";
import { compareLiterals } from "./literals.js";
import { baseOf } from "./rule-spec.js";
import {
  alternatives,
  children,
  core,
  fingerprint,
  isNullish,
  unwrap,
  type Literal,
  type Shape,
  type Union,
} from "./shape.js";

const RANK = ["number", "bigint", "string", "other", "array", "typed array", "collection", "object"];
const SIGNATURE_DEPTH = 3;

/** Text that tells shapes apart and does not depend on any union's order. */
function signature(shape: Shape, depth: number): string {
  const inside = shape.kind === "union" || shape.kind === "wrap" || shape.kind === "refined" ? depth : depth - 1;
  const parts =
    inside < 0
      ? []
      : children(shape)
          .slice(0, shape.kind === "union" ? undefined : 20)
          .map((part) => signature(part, inside));
  const own = shape as { type?: string; builtin?: string; className?: string; value?: Literal; mark?: object };
  const rules =
    shape.kind === "refined"
      ? shape.rules.map(({ name, a, b }) => [name === "infinite" || name === "nan", name, a, b])
      : [];
  const keys =
    shape.kind === "object"
      ? shape.properties.map(({ key }) => key)
      : shape.kind === "tuple"
        ? [shape.required, shape.head.length, shape.tail.length]
        : shape.kind === "array"
          ? [shape.na, shape.table]
          : [];
  const label =
    own.type ??
    own.builtin ??
    own.className ??
    (shape.kind === "object" && shape.opaque ? shape.name : undefined) ??
    "";
  const inner = (shape.kind === "union" ? parts.sort() : parts).join();
  return `${shape.kind}${label}${shape.kind === "literal" ? fingerprint(own.value) : ""}${keys.join()}${fingerprint(rules)}${own.mark ? fingerprint(own.mark) : ""}(${inner})`.slice(
    0,
    2000,
  );
}

/** Puts the members in an order that is the same on every compiler. */
export function sortMembers(union: Union): void {
  const signatures = new Map<Shape, string>();
  const signed = (shape: Shape): string => cached(signatures, shape, () => signature(shape, SIGNATURE_DEPTH));
  const rank = (shape: Shape): number => (isNullish(shape) ? RANK.length : RANK.indexOf(baseOf(shape)));
  union.members.sort((a, b) => {
    const [x, y] = [core(a), core(b)];
    return (
      rank(a) - rank(b) ||
      Number(x.kind === "literal") - Number(y.kind === "literal") ||
      (x.kind === "literal" && y.kind === "literal" ? compareLiterals(x.value, y.value) : 0) ||
      compareLiterals(signed(a), signed(b))
    );
  });
}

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

const tagsOf = (member: Shape): [string, Literal[]][] => {
  const object = core(member);
  if (object.kind !== "object" || unwrap(member).marks.some(({ kind }) => kind === "warn")) return [];
  return object.properties.flatMap(({ key, shape }): [string, Literal[]][] => {
    const plain =
      shape.kind === "literal" || (shape.kind === "union" && shape.members.every(({ kind }) => kind === "literal"));
    const values = plain ? literalsOf(shape)! : [];
    return values.some((value) => value != null) ? [[key, values]] : [];
  });
};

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
