/// <reference lib="es2015" preserve="true" />

/** Holds a rule's name and arguments for the build to read. It is empty, so any rule fits any other. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
export interface InguardRule<Name, A, B> {}

// The rule sits in a property so that mapped types carry it. The key is a well-known symbol that no
// instance has: index signatures and completions pass over it, and declaration files can name it.
/** The optional property that carries a rule. Nothing has it at run time. */
export type Brand<Name, A, B> = { readonly [Symbol.species]?: InguardRule<Name, A, B> };

// A brand alone is a weak type, to which a value is assignable only if it has one of the type's keys.
/** Anything but `null` and `undefined`. Unlike `{}`, it stays in an intersection. */
export type AnyValue = Record<never, never>;

/** A phantom rule: every value but `null` and `undefined` is assignable to it. */
export type Rule<Name, A = never, B = never> = Brand<Name, A, B> & AnyValue;

// The compiler takes an intersection apart, and shows each part by the name that it has. So a rule that people see in
// hovers and errors is one object type. Every number and string has `valueOf`, so they are assignable to it alone.
/** A phantom rule on a number, a bigint or a string. */
export type ScalarRule<Name, A = never, B = never> = {
  readonly [Symbol.species]?: InguardRule<Name, A, B>;
  valueOf?: unknown;
};

/** The rule of an `Int`. */
export type IsInteger = ScalarRule<"integer">;
/** The rule of a `Finite`. */
export type IsFinite = ScalarRule<"finite">;
/** The rule of an `Infinite`. */
export type IsInfinite = ScalarRule<"infinite">;
/** The rule of a `NotANumber`. */
export type IsNaN = ScalarRule<"nan">;
/** The rule of an `IgnoreCase`. */
export type InAnyCase<Choices> = ScalarRule<"ignoreCase", Choices>;
/** The rule of a `Not`. */
export type OtherThan<Literals> = Brand<"not", Literals, never>;
/** The rule of a `Satisfies`. */
export type Satisfying<Predicate, Expected> = Brand<"satisfies", Predicate, Expected>;

// With a brand on it, a literal can no longer index a record or exhaust a switch. So a wrapper adds
// nothing here, and the build reads a shadow of this file in which it does: see transformer/read/shadow/.
/** `T` itself. To the build, it also carries the rule `R`. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type Wrap<T, R> = T;

// With a brand on it, an object has one more key, and an array is no longer mapped as one. So the rules that apply
// only to objects and arrays are kept from the compiler in the same way.
/** Nothing. To the build, it is the rule `R`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export type Hidden<R> = Wrap<{}, R>;

// A type guard that fails rules its whole type out, so an `Int` that is no `PositiveInt` would be nothing at all.
// No value is known to have this optional mark, and so none is ruled out.
/** What `is<T>` narrows to: a `T`. */
export type Passed<T> = T extends unknown ? (typeof Symbol.species extends keyof T ? Marked<T> : T) : never;

/** A `T` that has passed its rules. */
export type Marked<T> = T extends null | undefined ? T : T & { readonly [Symbol.species]?: { readonly passed?: true } };

/** A typed array of numbers. */
export type TypedArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;
