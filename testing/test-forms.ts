// The build gives each call to these functions one more argument, which describes the type or the function.
import type { Arbitrary } from "fast-check";
import { notBuilt } from "../runtime/not-built.js";
import { Maker } from "./maker.js";
import type { Contract, Recipe } from "./recipe.js";
import { runContract, type ContractOptions } from "./run.js";

/** A fast-check arbitrary of valid values of `T`. It reaches the edges of the type early, and shrinks within it. */
export function arbitrary<T>(): Arbitrary<T>;
export function arbitrary(recipe?: Recipe): Arbitrary<unknown> {
  return new Maker(recipe ?? notBuilt("arbitrary")).part(0);
}

/** Calls a function with valid arguments. It rejects with a `ContractError` if a call throws, as a result's guard does. */
export function testContract(fn: (...args: never) => unknown, options?: ContractOptions): Promise<void>;
export async function testContract(fn: unknown, options: ContractOptions = {}, contract?: Contract): Promise<void> {
  return runContract(fn, options, contract ?? notBuilt("testContract"));
}
