// What the programs in this folder state their expectations with.
import assert from "node:assert/strict";
import { isGuardError, type GuardError } from "inguard";

/** A value that the compiler would not take, as it might come from parsed data. */
export const bad = (value: unknown): never => value as never;

export const same = (actual: unknown, expected: unknown): void => assert.deepEqual(actual, expected);

function blames(error: unknown, place: string): GuardError {
  if (!isGuardError(error)) throw error;
  assert.equal([error.argument, ...error.issues[0].path].join("."), place, error.message);
  return error;
}

/** Requires that the call is refused, for the fault at `place`: the argument's name and the path below it. */
export function refuses(call: () => unknown, place: string): GuardError {
  try {
    call();
  } catch (error) {
    return blames(error, place);
  }
  assert.fail(`${call} was not refused`);
}

export const rejects = (promise: Promise<unknown>, place: string): Promise<GuardError> =>
  promise.then(
    () => assert.fail("The promise was not rejected"),
    (error) => blames(error, place),
  );
