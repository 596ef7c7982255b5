import type {
  AnyValue,
  Brand,
  Hidden,
  InAnyCase,
  IsFinite,
  IsInfinite,
  IsInteger,
  IsNaN,
  OtherThan,
  Rule,
  Satisfying,
  ScalarRule,
  TypedArray,
  Wrap,
} from "./brand.js";

/** A number or bigint of at least `N`. */
export type Min<N extends number | bigint> = ScalarRule<"min", N>;
/** A number or bigint of at most `N`. */
export type Max<N extends number | bigint> = ScalarRule<"max", N>;
/** A number or bigint from `A` to `B`, both included. */
export type Between<A extends number | bigint, B extends number | bigint> = Min<A> & Max<B>;
/** A number or bigint greater than `N`. */
export type Above<N extends number | bigint> = ScalarRule<"above", N>;
/** A number or bigint less than `N`. */
export type Below<N extends number | bigint> = ScalarRule<"below", N>;
/** A whole multiple of `N`, as written in decimal: 0.3 is a multiple of 0.1. */
export type MultipleOf<N extends number | bigint> = ScalarRule<"multipleOf", N>;
/** None of these literals. */
export type Not<Literals extends string | number | bigint | boolean> = OtherThan<Literals> & AnyValue;
/** A length, size or key count that is one of `N`. */
export type Length<N extends number> = Brand<"length", N, never>;
/** A length, size or key count of at least `N`. */
export type MinLength<N extends number> = Brand<"minLength", N, never>;
/** A length, size or key count of at most `N`. */
export type MaxLength<N extends number> = Brand<"maxLength", N, never>;
/** A string that the regular expression matches. One with `\p{…}` or an emoji is read as Unicode. */
export type Pattern<Source extends string, Flags extends string = ""> = ScalarRule<"pattern", Source, Flags>;
/** A string that the regular expression does not match. */
export type NotPattern<Source extends string, Flags extends string = ""> = ScalarRule<"notPattern", Source, Flags>;
/** A string in a well-known format. */
export type Format<
  F extends
    | "email"
    | "url"
    | "uri"
    | "uri-reference"
    | "uuid"
    | "date"
    | "date-time"
    | "time"
    | "duration"
    | "hostname"
    | "ipv4"
    | "ipv6",
> = ScalarRule<"format", F>;
/** An array or typed array with no repeated element, compared as a Set does. */
export type Unique = Hidden<Rule<"unique">>;
/** An array or typed array whose sum is within 2^-26 of `N`. */
export type SumsTo<N extends number> = Hidden<Rule<"sumsTo", N>>;
/** A list or a string that is as long as the parameter, or the key beside it, of this name. */
export type SameLength<Name extends string> = Hidden<Rule<"sameLength", Name>>;
/** A list of lists in which every row is as long as the first. */
export type Rectangular = Hidden<Rule<"rectangular">>;
/** An array or typed array whose every element is a `T`. */
export type Each<T> = Hidden<Rule<"each", T>>;
/** An object with no keys beyond the declared ones. */
export type Exact = Hidden<Rule<"exact">>;
/** A value for which your function returns true. `Expected` words the error, and `Key` is where an object's issue is reported. */
export type Satisfies<
  Predicate extends (value: never) => boolean,
  Expected extends string = never,
  Key extends string = never,
> = Satisfying<Predicate, [Key] extends [never] ? Expected : [Expected, Key]> & AnyValue;

/** A number other than NaN and ±Infinity. */
export type Finite = number & IsFinite;
/** A finite number greater than 0. */
export type Positive = Finite & Above<0>;
/** A finite number of at least 0. */
export type NonNegative = Finite & Min<0>;
/** A finite number less than 0. */
export type Negative = Finite & Below<0>;
/** A safe integer. */
export type Int = number & IsInteger;
/** A safe integer of at least 1. */
export type PositiveInt = Int & Min<1>;
/** A safe integer of at least 0. */
export type NonNegativeInt = Int & Min<0>;
/** A number from 0 to 1, both included. */
export type Probability = number & Between<0, 1>;
/** Infinity or -Infinity, to widen a union: `Int | Infinite`. */
export type Infinite = number & IsInfinite;
/** NaN, to widen a union: `Finite | NotANumber`. */
export type NotANumber = number & IsNaN;
/** A string of at least one character. */
export type NonEmptyString = string & MinLength<1>;
/** An array of at least one element. */
export type NonEmptyArray<T> = T[] & Hidden<MinLength<1>>;
/** An array or a typed array of numbers, each of which is an `E`. */
export type NumericArray<E extends number = number> = (readonly E[] | TypedArray) & Hidden<Rule<"numericArray", E>>;
/** A `Date` other than Invalid Date. */
export type ValidDate = Date & Hidden<Rule<"validDate">>;
/** Anything but `null` and `undefined`. */
export type Present = Rule<"checked">;
/** One of these strings, in any letter case. */
export type IgnoreCase<Choices extends string> = string & InAnyCase<Choices>;
/** An object that passes `instanceof` for the class whose instances are `C`. */
export type Instance<C extends object | null | undefined> = Wrap<C, Rule<"instance">>;
/** What a vector does about `null`, `undefined` and NaN elements. */
export type NaPolicy = "forbid" | "warn" | "allow";
/** An array with at least one value; `Na` says what becomes of `null`, `undefined` and NaN elements. */
export type Vector<T, Na extends NaPolicy = "forbid"> = readonly (
  T | (Na extends "forbid" ? never : null | undefined)
)[] &
  Hidden<Rule<"vector", Na>>;
/** A readonly array of rows that have no columns beyond the declared ones. */
export type Table<Row extends object> = readonly Row[] & Hidden<Rule<"table">>;

/** Guards a type that holds no rule, and checks all of it. */
export type Checked<T> = Wrap<T, Rule<"checked">>;
/** Leaves this part unguarded. */
export type Unchecked<T> = Wrap<T, Rule<"unchecked", T>>;
/** Makes a failure of `T` a warning, so that the call goes on. */
export type Warn<T> = Wrap<T, Rule<"warn", T>>;
/** Checks a `T`, and warns with `Hint` when a value is given. */
export type Deprecated<T, Hint extends string = never> = Wrap<T, Rule<"deprecated", Hint>>;
/** At most `N` elements of each array in `T` are checked: the first, the last, and others that differ from call to call. */
export type Sampled<T, N extends number = 8> = Wrap<T, Rule<"sampled", N>>;
/** Keeps the value, and the keys inside it, out of every message and field of an error. */
export type Secret<T> = Wrap<T, Rule<"secret">>;
/** Your own wording for a `T` and its rules: the error says "must be `Expected`" and ends with `Hint`. */
export type Describe<T, Expected extends string, Hint extends string = never> = Wrap<
  T,
  Rule<"describe", Expected, Hint> & Rule<"describeScope", T, Expected>
>;
/** `Text` is the whole message of any issue with a `T`, so it can be a key for translation. */
export type Message<T, Text extends string> = Wrap<T, Rule<"message", Text> & Rule<"messageScope", T, Text>>;
/** Converts the value to a `T`, then checks it. The literals in `Blank` become `null`. */
export type Coerce<T, Blank extends string | number | bigint | boolean | null = never> = Wrap<T, Rule<"coerce", Blank>>;
/** A boolean that, under conversion, may also be spelled on, off, yes, no, y or n. */
export type Flag = Wrap<boolean, Rule<"flag">>;
/** A value that is absent or, under `Coerce`, blank becomes the literal `V`. */
export type Default<T, V extends string | number | bigint | boolean | null | readonly unknown[]> = Wrap<
  T,
  Rule<"default", V>
>;
/** Under conversion, text is split at `S`, and each piece is trimmed. */
export type Separated<T extends readonly unknown[] | null | undefined, S extends string = ","> = Wrap<
  T,
  Rule<"separated", S>
>;
/** Converts the value to one without the keys that `T` does not declare, at every depth. */
export type Strip<T> = Wrap<T, Rule<"strip">>;
/** Trims the text in a `T`, at every depth, and then checks it. */
export type Trim<T> = Wrap<T, Rule<"trim">>;
/** Puts the text in a `T` into lower case, at every depth, and then checks it. */
export type ToLowerCase<T> = Wrap<T, Rule<"toLowerCase">>;
/** Puts the text in a `T` into upper case, at every depth, and then checks it. */
export type ToUpperCase<T> = Wrap<T, Rule<"toUpperCase">>;
/** Text that holds JSON is parsed, and then read as `fromJson<T>` reads it. */
export type JsonText<T> = Wrap<T, Rule<"jsonText">>;
