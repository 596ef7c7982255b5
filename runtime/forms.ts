// The build replaces every call to these functions, so their bodies run only where it has not.
/* eslint-disable @typescript-eslint/no-unused-vars */
import type { Marked, Passed } from "./brand.js";
import type { RuleIssue } from "./error.js";
import { notBuilt } from "./not-built.js";
import type { CheckOptions } from "./refuse.js";
import type { Schema, SchemaOptions, Validator } from "./schema.js";
import type { Tool } from "./tool.js";

/** Returns the value as a `T`, or throws a `GuardError`. */
export function check<T>(value: unknown, options?: CheckOptions): T;
export function check(): never {
  notBuilt("check");
}

/** Tests whether the value is a `T`, and does not throw, warn or convert. */
export function is<T>(value: T): boolean;
export function is<T>(value: (T & object) | null | undefined): value is Marked<T>;
export function is<T>(value: unknown): value is Passed<T>;
export function is(): never {
  notBuilt("is");
}

/** Lists what is wrong with the value as a `T`; the list is empty if nothing is. */
export function issues<T>(value: unknown): RuleIssue[];
export function issues(): never {
  notBuilt("issues");
}

/** Reads a value from `JSON.parse` as a `T`, with its dates revived and only the keys that `T` declares, or throws a `GuardError`. */
export function fromJson<T>(value: unknown, options?: CheckOptions): T;
export function fromJson(): never {
  notBuilt("fromJson");
}

/** Converts the value to a `T` as `Coerce<T>` does, with only the keys that `T` declares, or throws a `GuardError`. */
export function to<T>(value: unknown, options?: CheckOptions): T;
export function to(): never {
  notBuilt("to");
}

/** Tests whether `to<T>(value)` would succeed. */
export function canBe<T>(value: unknown): boolean;
export function canBe(): never {
  notBuilt("canBe");
}

/** Makes a Standard Schema V1 validator for `T`, with its JSON Schema. If `T` converts, `In` can be `Input<T>`. */
export function schema<T, In = T>(options: SchemaOptions & { jsonSchema: false }): Validator<T, In>;
export function schema<T, In = T>(options?: SchemaOptions): Schema<T, In>;
export function schema(): never {
  notBuilt("schema");
}

/** Makes a language model's tool from a documented function. */
export function toolOf<Result>(fn: (...parameters: never[]) => Result): Tool<Result>;
export function toolOf(): never {
  notBuilt("toolOf");
}

/** Checks a condition inside a function's body, with an error that shows the values which it read, or else with a `new ErrorClass(message)`. */
export function assertThat(condition: unknown, message?: string): asserts condition;
export function assertThat(
  condition: unknown,
  message: string,
  ErrorClass: new (message: string) => unknown,
): asserts condition;
export function assertThat(): never {
  notBuilt("assertThat");
}

/** Does nothing if the build step ran on this file, and throws if it did not. */
export function assertGuarded(): void {
  notBuilt("assertGuarded");
}
