import { version } from "../manifest.js";

interface Command {
  /** Its arguments, as the usage shows them. */
  takes: string;
  does: string;
  /** The names of the flags that it accepts. */
  flags: string[];
}

/** Every command. docs/api.md is made from these too. */
export const COMMANDS: Record<string, Command> = {
  run: {
    takes: "[--watch] FILE [ARGS…]",
    does: "Run a TypeScript or JavaScript file with its guards",
    flags: ["watch", "mode"],
  },
  show: { takes: "FILE [-p tsconfig]", does: "Print a file with its guards in place", flags: ["project", "mode"] },
  build: { takes: "[tsc's flags]", does: "Emit what tsc would, guards included", flags: ["project", "watch", "mode"] },
  check: { takes: "[-p tsconfig]", does: "Print inguard's diagnostics, and emit nothing", flags: ["project", "mode"] },
  report: {
    takes: "[-p tsconfig] [--json]",
    does: "List the exported functions and what is guarded",
    flags: ["project", "json", "mode"],
  },
  doctor: { takes: "", does: "Say which of the project's tools would leave it unguarded", flags: [] },
};

const usage = Object.entries(COMMANDS).map(([name, { takes, does }]) => `  inguard ${name} ${takes}`.padEnd(42) + does);

export const HELP = `inguard ${version}: argument guards from types and JSDoc

Usage:
${usage.join("\n")}

Options:
  -p, --project   The tsconfig file, or its folder. The default is the nearest one
      --mode      throw, warn, off or development, in place of the tsconfig's
  -w, --watch     Build or run again whenever a file changes
  -b, --build     As for tsc, build the projects that follow
  -h, --help      Print this text
  -v, --version   Print the version

Guard options go in tsconfig.json, under compilerOptions:
  "plugins": [{ "transform": "inguard/transformer", "types": "all" }]`;
