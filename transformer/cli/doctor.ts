// `inguard doctor`
import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { installedToolchain } from "../compiler/installed.js";
import { BuildError } from "../diagnostics.js";
import { findUp } from "../disk/folders.js";
import { readText } from "../disk/texts.js";
import { normalize } from "../paths.js";
import { loadConfig, withReferences } from "../project/config.js";
import { count } from "./build.js";
import { TOOLS, type Patient } from "./doctor-tools.js";

type Manifest = Partial<Record<"scripts" | "dependencies" | "devDependencies", Record<string, string>>>;

/** What may stand before a command: variables, and the programs that only start another. */
const LEAD = /^(?:(?:\w+=\S*|npx|bunx|cross-env|(?:pnpm|yarn)(?: exec)?)\s+)*/;

function readManifest(path: string): Manifest {
  try {
    return JSON.parse(readText(path)!) as Manifest;
  } catch (error) {
    throw new BuildError(`${path} is not valid JSON: ${(error as Error).message}`);
  }
}

function compilerSettings(folder: string): Pick<Patient, "hasEntry" | "emits"> {
  installedToolchain(folder);
  const path = normalize(folder, "tsconfig.json");
  const configs = readText(path) === undefined ? [] : withReferences(loadConfig(path));
  return {
    hasEntry: configs.some(({ entry }) => entry),
    emits: configs.some(({ files, options }) => files.length > 0 && !options.noEmit && !options.emitDeclarationOnly),
  };
}

function examine(path: string, settings: Pick<Patient, "hasEntry" | "emits">): Patient {
  const folder = dirname(path);
  const { scripts = {}, dependencies, devDependencies } = readManifest(path);
  const commands = Object.values(scripts)
    .flatMap((script) => script.split(/&&?|\|\|?|;/))
    .map((line) => line.trim().replace(LEAD, "").split(/\s+/));
  const files = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? entry.name : []));
  return {
    ...settings,
    runs: (command, args = /^/) => commands.some(([first, ...rest]) => first === command && args.test(rest.join(" "))),
    depends: (name) => name in { ...dependencies, ...devDependencies },
    config: (name) =>
      files
        .filter((file) => name.test(file))
        .map((file) => readText(normalize(folder, file))!.replace(/^\s*(?:\/\/|#).*/gm, ""))
        .join("\n"),
  };
}

export function doctor(): number {
  const path = findUp(process.cwd(), "package.json");
  if (!path) throw new BuildError("There is no package.json here or above, so there is no project to look at.");
  let faults = 0;
  const complain = (heading: string, advice: string): void => {
    faults++;
    console.log(`✖ ${heading}\n${advice.replace(/^/gm, "    ")}`);
  };

  let settings = { hasEntry: false, emits: false };
  try {
    settings = compilerSettings(dirname(path));
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    complain("TypeScript cannot be used", error.message);
  }
  const patient = examine(path, settings);
  const used = TOOLS.filter((tool) => tool.isUsed(patient));
  for (const { name, isGuarded, advice } of used) {
    if (isGuarded?.(patient)) console.log(`✔ ${name} adds the guards`);
    else complain(`${name} would leave the code unguarded`, advice);
  }
  const nothing =
    "Found no build tool in package.json or beside it. Call assertGuarded() to see whether guards are added.";
  console.log(used.length + faults === 0 ? nothing : `Found ${count(faults, "problem")}.`);
  return faults > 0 ? 1 : 0;
}
