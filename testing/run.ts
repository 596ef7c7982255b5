// Calls a function with valid arguments until one call fails, and then looks for the smallest that does.
import * as fc from "fast-check";
import { isGuardError, type GuardError } from "../runtime/error.js";
import { RESULT, YIELDED } from "../runtime/arguments.js";
import { onWarning } from "../runtime/warnings.js";
import { callsFor, callText, copyOf, type Arbitraries } from "./calls.js";
import type { Contract } from "./recipe.js";

/** fast-check's parameters, in which an example is a list of arguments. */
export interface ContractOptions extends Omit<fc.Parameters<unknown[]>, "reporter" | "asyncReporter"> {
  /** Arbitraries to use for some parameters, or for keys of a destructured one, by name. */
  arbitraries?: Arbitraries;
}

/** What `testContract` rejects with. Its `cause` is what the call threw. */
export class ContractError extends Error {
  override name = "ContractError";

  constructor(
    /** The smallest failing call, as code. */
    readonly call: string,
    readonly args: unknown[],
    /** With these two as options, the test makes that call again. */
    readonly seed: number,
    readonly path: string,
    cause: unknown,
  ) {
    const thrown = cause instanceof Error ? String(cause) : fc.stringify(cause);
    super(`${call} failed.\n${thrown}\nTo repeat it, pass { seed: ${seed}, path: "${path}" }.`, { cause });
  }
}

type Callable = (...args: unknown[]) => unknown;

/** Two parameters are at their edges together only now and then, so this is more than fast-check's own 100. */
const RUNS = 1000;

/** A generator may never end. */
const MAX_YIELDS = 100;

/** Its name marks the test's own frame in a stack. */
function callUnderTest(fn: Callable, self: unknown, args: unknown[]): unknown {
  const result = fn.apply(self, args);
  return result;
}

/** Whether an error comes from a call that the function made to itself, as far as its stack shows. */
function isFromRecursion({ stack = "" }: GuardError): boolean {
  const names = [...stack.matchAll(/^ +at (?:async )?([^ ]+) .*\(/gm)].map(([, name]) => name!.split(".").at(-1));
  const above = names.slice(0, Math.max(names.indexOf(callUnderTest.name), 0));
  return above.lastIndexOf(above[0]) > 0;
}

/** Whether the function has refused the test's own arguments, for a reason that their types do not show. */
function isRefusal(error: unknown, { name, parameters, lacksPredicates }: Contract): boolean {
  if (!isGuardError(error) || error.functionName?.split(".").at(-1) !== name.split(".").at(-1)) return false;
  const isAboutParameter = parameters.some((one) => [one.name, ...(one.keys ?? [])].includes(error.argument!));
  const isPredicate = !!lacksPredicates && error.code === "custom" && isAboutParameter;
  return (error.code === "requires" || isPredicate) && !isFromRecursion(error);
}

/** Waits for a promise, or runs a generator. */
async function finish(result: unknown): Promise<void> {
  if (!/^\[object (?:Async)?Generator\]$/.test(Object.prototype.toString.call(result))) {
    await result;
    return;
  }
  const generator = result as AsyncGenerator;
  for (let count = 0; count < MAX_YIELDS; count++) {
    const { done } = await generator.next();
    if (done) return;
  }
  await generator.return(undefined);
}

/** It throws what the call does. Under `mode: "warn"`, it also throws what a guard would have. */
async function attempt(fn: Callable, self: unknown, args: unknown[], contract: Contract): Promise<void> {
  const warnings: GuardError[] = [];
  const stop = onWarning((warning) => warnings.push(warning));
  let failure: { error: unknown } | undefined;
  try {
    await finish(callUnderTest(fn, self, copyOf(args)));
  } catch (error) {
    failure = { error };
  } finally {
    stop();
  }
  const missed = contract.warns ? warnings : [];
  fc.pre(![failure?.error, ...missed].some((error) => isRefusal(error, contract)));
  if (failure) throw failure.error;
  const aboutResult = missed.find(({ argument }) => argument === RESULT || argument === YIELDED);
  if (aboutResult) throw aboutResult;
}

export async function runContract(target: unknown, options: ContractOptions, contract: Contract): Promise<void> {
  const { arbitraries = {}, examples, ...parameters } = options;
  const { method, written } = contract;
  const [self, fn] = method === undefined ? [undefined, target] : [target, (target as Record<string, unknown>)[method]];
  if (typeof fn !== "function") throw new TypeError(`testContract() needs a function, and ${written} is not one.`);

  const calls = callsFor(contract, arbitraries);
  const property = fc.asyncProperty(calls, (args) => attempt(fn as Callable, self, args, contract));
  const details = await fc.check<[unknown[]]>(property, {
    numRuns: fc.readConfigureGlobal().numRuns ?? RUNS,
    ...(parameters as fc.Parameters<[unknown[]]>),
    ...(examples && { examples: examples.map((args): [unknown[]] => [args]) }),
  });
  if (!details.failed) return;
  const { counterexample, counterexamplePath, errorInstance, seed, numRuns, numSkips, interrupted } = details;
  if (counterexample) {
    const [args] = counterexample;
    throw new ContractError(callText(contract, args), args, seed, counterexamplePath!, errorInstance);
  }
  if (interrupted) throw new Error(`The test of ${written}() was interrupted after ${numRuns} calls.`);
  throw new Error(
    `${written}() refused ${numSkips} calls by its @requires or a predicate, and took only ${numRuns}. ` +
      "Narrow its parameters' types, or give arbitraries for them.",
  );
}
