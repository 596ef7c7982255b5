// Runs the fixtures' behaviour files, and keeps every message so that hosts can be compared.
// It is copied into sandboxes, and runs under Jest and Vitest too.
import assert from "node:assert/strict";
import { inspect } from "node:util";

/** Compares by content, since under Jest values come from another realm. */
const same = (actual, expected, what) => {
  const show = (value) => inspect(value, { depth: 9, sorted: true });
  assert.equal(show(actual), show(expected), `${what}\n  gave ${show(actual)}\n  and not ${show(expected)}`);
};

export async function record(behaviour, module, { onWarning, isGuardError }) {
  const messages = [];
  let warnings = [];
  const stop = onWarning((warning) => warnings.push(warning));
  const warned = (codes, call) => {
    same(
      warnings.map(({ code }) => code),
      codes,
      `The warnings of ${call}`,
    );
    messages.push(...warnings.map(({ message }) => `Warning: ${message}`));
    warnings = [];
  };
  const refused = (error, call, code, argument, path) => {
    if (!isGuardError(error)) throw error ?? new Error(`${call} was not refused`);
    same([error.code, error.argument, path && error.issues[0].path], [code, argument, path], call);
    warned([], call);
    messages.push(`${error.name}: ${error.message}`);
    return error;
  };
  const thrownBy = (call) => {
    try {
      call();
    } catch (error) {
      return error;
    }
  };
  const warns = (call, expected, ...codes) => {
    same(call(), expected, call);
    warned(codes, call);
  };
  try {
    await behaviour(module, {
      gives: warns,
      warns,
      refuses: (call, ...expected) => refused(thrownBy(call), call, ...expected),
      resolves: async (promise, expected) => same(await promise, expected, "A promise"),
      rejects: async (promise, ...expected) =>
        refused(
          await promise.then(
            () => undefined,
            (error) => error,
          ),
          "A promise",
          ...expected,
        ),
    });
  } finally {
    stop();
  }
  return `${messages.join("\n\n")}\n`;
}
