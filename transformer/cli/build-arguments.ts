// The command line of `inguard build`, which is that of `tsc`.
import { dirname } from "node:path";
import { nearest } from "../../runtime/nearest.js";
import { installedToolchain } from "../compiler/installed.js";
import { overridesFor, type Options } from "../options.js";
import { normalize } from "../paths.js";
import { configFor, misuse } from "./usage.js";

export interface BuildRequest {
  /** The tsconfig files. */
  projects: string[];
  /** The compiler's own flags, with their values. */
  flags: string[];
  /** `-b` was given, so the flags hold for referenced projects too. */
  solution: boolean;
  watch: boolean;
  overrides: Partial<Options>;
}

/** The flags with which `tsc` does something other than build. */
const OTHER_JOBS = ["--init", "--showconfig", "--listfilesonly", "--all", "--clean", "--dry"];

/** The flags of `tsc -b` that change nothing here, since every project is always built. */
const IMPLIED = ["--force", "-f", "--verbose", "-v"];

export function parseBuildArguments(args: string[]): BuildRequest {
  const request: BuildRequest = { projects: [], flags: [], solution: false, watch: false, overrides: {} };
  const waiting = [...args];
  let project: string | undefined;
  while (waiting.length > 0) {
    const argument = waiting.shift()!;
    const flag = argument.toLowerCase();
    if (flag === "-p" || flag === "--project") {
      project = waiting.shift();
      if (project === undefined) throw misuse(`${argument} takes a tsconfig file or its folder.`);
    } else if (flag.startsWith("--project=")) project = argument.slice("--project=".length);
    else if (flag === "--mode") request.overrides = overridesFor(waiting.shift() ?? "");
    else if (flag.startsWith("--mode=")) request.overrides = overridesFor(argument.slice("--mode=".length));
    else if (flag === "-w" || flag === "--watch") request.watch = true;
    else if (flag === "-b" || flag === "--build") request.solution = true;
    else if (OTHER_JOBS.includes(flag)) throw misuse(`\`inguard build\` only builds. Give ${argument} to \`tsc\`.`);
    else if (!(request.solution && IMPLIED.includes(flag))) request.flags.push(argument);
  }
  if (request.flags.length === 0) return { ...request, projects: [configFor(project)] };

  const toolchain = installedToolchain(
    project === undefined ? process.cwd() : dirname(configFor(project)),
    request.flags,
  );
  const { positionals, errors } = toolchain.parseFlags(request.flags);
  if (errors.length > 0) {
    const meant = request.flags
      .map((flag) => nearest(flag, ["--watch", "--project", "--build", "--mode"], 3))
      .find(Boolean);
    throw misuse(meant ? `${errors[0]!.split(/(?<=\.) /)[0]} Did you mean ${meant}?` : errors.join(" "));
  }
  if (positionals.length > 0 && !request.solution)
    throw misuse("`inguard build` takes no file. List it in a tsconfig, and name that with -p.");
  // A flag's value may be spelled as a project is, so only as many are taken out as the compiler found.
  for (const positional of positionals) {
    const index = request.flags.findIndex((flag) => normalize(flag) === normalize(positional));
    request.flags.splice(index, 1);
  }
  return { ...request, projects: (positionals.length > 0 ? positionals : [project]).map(configFor) };
}
