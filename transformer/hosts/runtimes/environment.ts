// What the process that `inguard/register` runs in was started with.
import { parseArgs } from "node:util";
import { overridesFor, type Options } from "../../options.js";

/** The hooks take no options, so their mode may come from this variable. */
export const MODE_VARIABLE = "INGUARD_MODE";

/** Node's watcher sets this for the process that it starts, which then tells it of each file that it loads. */
export const WATCH_VARIABLE = "WATCH_REPORT_DEPENDENCIES";

export const isWatched = (): boolean => !!process.env[WATCH_VARIABLE];

export const optionsInEnvironment = (): Partial<Options> => overridesFor(process.env[MODE_VARIABLE] || undefined);

/** The conditions under which `require` reads a manifest. Node tells them only to the hooks for `import`. */
export function requireConditions(): string[] {
  const args = [...process.execArgv, ...(process.env.NODE_OPTIONS ?? "").split(" ")];
  const options = { conditions: { type: "string", short: "C", multiple: true } } as const;
  const { conditions = [] } = parseArgs({ args, options, strict: false }).values;
  return ["node", "require", "module-sync", ...conditions.map(String)];
}
