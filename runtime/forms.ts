// The build replaces every call to these functions, so their bodies run only where it has not.
/* eslint-disable @typescript-eslint/no-unused-vars */
import type { Marked, Passed } from "./brand.js";
import type { RuleIssue } from "./error.js";
import { notBuilt } from "./not-built.js";
import type { CheckOptions } from "./report.js";
import type { Schema, SchemaOptions } from "./schema.js";
import type { Tool } from "./tool.js";

/** Gives the value as a `T`, or throws a `GuardError`. */
export function check<T>(value: unknown, options?: CheckOptions): T;
export function check(): never {
  notBuilt("check");
}

/** Whether the value is a `T` as it stands. It does not throw, warn or convert. */
export function is<T>(value: T): boolean;
export function is<T>(value: (T & object) | null | undefined): value is Marked<T>;
export function is<T>(value: unknown): value is Passed<T>;
export function is(): never {
  notBuilt("is");
}

/** What keeps the value from being a `T`; empty if nothing does. */
export function issues<T>(value: unknown): RuleIssue[];
export function issues(): never {
  notBuilt("issues");
}

/** Converts the value to a `T` as `Coerce<T>` does, or throws a `GuardError`. */
export function to<T>(value: unknown, options?: CheckOptions): T;
export function to(): never {
  notBuilt("to");
}

/** Whether `to<T>(value)` would succeed. */
export function canBe<T>(value: unknown): boolean;
export function canBe(): never {
  notBuilt("canBe");
}

/** A Standard Schema V1 validator for `T`, with its JSON Schema. If `T` converts, `In` can be `Input<T>`. */
export function schema<T, In = T>(options?: SchemaOptions): Schema<T, In> {
  notBuilt("schema");
}

/** A documented function as a language model's tool: its name, its description, its schemas and `execute`. */
export function toolOf<Result>(fn: (...parameters: never[]) => Result): Tool<Result>;
export function toolOf(): never {
  notBuilt("toolOf");
}

/** A check inside a body. Its error shows the condition and the values that it read. */
export function assertThat(condition: unknown, message?: string): asserts condition;
export function assertThat(): never {
  notBuilt("assertThat");
}

/** Does nothing if the build step ran on this file, and throws if it did not. */
export function assertGuarded(): void {
  notBuilt("assertGuarded");
}
