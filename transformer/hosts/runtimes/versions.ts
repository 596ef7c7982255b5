import { BuildError } from "../../diagnostics.js";

/** Deno takes Node's module hooks without a word, and then runs the program unguarded. */
export function refuseDeno(what: string): void {
  if (!("Deno" in globalThis)) return;
  throw new BuildError(
    `${what} needs Node's module hooks, which do not work in Deno, so the program would run without its guards. ` +
      "Run it with Node, or build it with `inguard build` under Node and give Deno the output.",
  );
}

/** The first release of each line in which `module.registerHooks` can leave CommonJS to `require`. */
const SOUND_HOOKS_FROM: Record<number, [minor: number, patch: number]> = { 22: [22, 3], 24: [11, 1], 25: [1, 0] };

/** Whether Node hands CommonJS to `require` when a hook on the main thread gives no source for it. */
export function hooksReachRequire(): boolean {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split(".").map(Number);
  const first = SOUND_HOOKS_FROM[major];
  if (!first) return major > 25;
  const [firstMinor, firstPatch] = first;
  return minor > firstMinor || (minor === firstMinor && patch >= firstPatch);
}
