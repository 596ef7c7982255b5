// The types that shadows are written with: see transformer/read/shadow/. Only inguard's own programs include this file.
import type { Rule, Wrap } from "./brand.js";

type Scalar = string | number | bigint | boolean | symbol | null | undefined;
type Mark = { readonly __inguardScalar?: true };

/** The members of `T` that are scalars, and to the compiler no objects. */
type Bare<T> = T extends null | undefined
  ? never
  : T extends Scalar
    ? T extends object & __InguardNoScalar
      ? never
      : T
    : never;

/** Its other members, less null and undefined. */
type NotBare<T> = T extends null | undefined ? never : [Bare<T>] extends [never] ? T : never;

declare global {
  /** A type with the tags that have this number. */
  type __InguardTagged<T, Id> = Wrap<T, Rule<"tags", Id, T>>;

  /** The members of `T` that can be the key of a property. */
  type __InguardLiterals<T> = T extends string | number
    ? Record<never, never> extends { [P in T]: 1 }
      ? never
      : T
    : never;

  /** The members of `K` that can index a type: all but branded literals, and the key that holds brands. */
  type __InguardKey<K> = K extends typeof Symbol.species
    ? never
    : K extends string | number
      ? { [P in K]: 1 } extends { [P in K]: 2 }
        ? never
        : K
      : K;

  /** `X[K]`, under the wrappers that `X` has. */
  type __InguardPart<X, K extends [unknown]> = typeof Symbol.species extends keyof X
    ? Wrap<X[__InguardKey<K[0]>], Rule<"partOf", X>>
    : X[__InguardKey<K[0]>];

  /**
   * Marks a wrapped scalar, which then does not extend `__InguardNoScalar`. One that has a rule is an object to the compiler
   * too. A union of both kinds is left to `__InguardApart`.
   */
  type __InguardScalar<T> = [Bare<T>] extends [never]
    ? unknown
    : [NotBare<T>] extends [never]
      ? Mark
      : 0 extends 1 & T
        ? unknown
        : never;
  type __InguardNoScalar = { readonly __inguardScalar?: never };

  /** `T`, as what a conditional type tests against. A wrapped scalar extends it only if a plain one does. */
  type __InguardTarget<T> = T extends object
    ? string extends T
      ? T
      : [keyof T] extends [never]
        ? T & __InguardNoScalar
        : string extends keyof T
          ? T & __InguardNoScalar
          : T
    : T;

  /** `any` would absorb the brand of this name. That matters only for a secret, which is left to `__InguardApart`. */
  type __InguardUnlessAny<T, Name> = Name extends "secret" ? __InguardNotAny<T> : unknown;
  type __InguardNotAny<T> = 0 extends 1 & T ? never : unknown;

  /** `T` with the brand `R`, where that cannot be put on all of it at once. */
  type __InguardApart<T, R> = 0 extends 1 & T
    ? R | null | undefined
    : [__InguardScalar<T>] extends [never]
      ? (Bare<T> & R & Mark) | (NotBare<T> & R)
      : never;
}
