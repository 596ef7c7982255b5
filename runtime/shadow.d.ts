// The types that shadows are written with: see transformer/read/shadow/. Only inguard's own programs include this file.
import type { Rule, Wrap } from "./brand.js";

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

  /** Marks a wrapped scalar, which then does not extend `__InguardNoScalar`. */
  type __InguardScalar<T> = [T] extends [string | number | bigint | boolean | symbol | null | undefined]
    ? { readonly __inguardScalar?: true }
    : unknown;
  type __InguardNoScalar = { readonly __inguardScalar?: never };
}
