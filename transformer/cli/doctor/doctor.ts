// `inguard doctor`
import { list } from "../../contract/literals.js";
import { BuildError } from "../../diagnostics.js";
import { findUp } from "../../disk/folders.js";
import { count } from "../build.js";
import { Setup } from "./setup.js";
import { OTHER_PROGRAMS, TOOLS, type Tool } from "./tools.js";

const HOW_TO_TELL = "call assertGuarded() in the code that it runs, which throws where there are no guards.";

const complain = (heading: string, advice: string): void =>
  console.log(`✖ ${heading}\n${advice.replace(/^/gm, "    ")}`);

function unknownPrograms({ commands }: Setup): string[] {
  const known = new Set([...TOOLS.flatMap(({ programs }) => programs), ...OTHER_PROGRAMS]);
  return [...new Set(commands.map(({ program }) => program))].filter((program) => !known.has(program));
}

/** The words for the scripts in which a tool runs with no guards, if there are any. */
function placeOfFault(tool: Tool, setup: Setup): string {
  const scripts = new Set(setup.runs(tool.programs).flatMap(({ script }) => script ?? []));
  const faulty = [...scripts].filter((script) => tool.isGuarded(setup.withOnly(script)) === false);
  const names = list(
    faulty.map((script) => JSON.stringify(script)),
    "and",
  );
  return faulty.length > 0 ? `, in the script${faulty.length > 1 ? "s" : ""} ${names}` : "";
}

export function doctor(): number {
  const path = findUp(process.cwd(), "package.json");
  if (!path) throw new BuildError("There is no package.json here or above, so there is no project to look at.");
  const setup = new Setup(path);
  const used = TOOLS.map((tool) => ({ ...tool, outcome: tool.isGuarded(setup) })).filter(
    ({ outcome }) => outcome !== undefined,
  );
  if (setup.fault) complain("TypeScript cannot be used", setup.fault);
  for (const tool of used) {
    if (tool.outcome) console.log(`✔ ${tool.name} adds the guards`);
    else complain(`${tool.name} would leave the code unguarded${placeOfFault(tool, setup)}`, tool.advice);
  }
  const unknown = unknownPrograms(setup);
  for (const program of unknown)
    console.log(`? ${program} is a tool that inguard does not know\n    If it runs TypeScript, ${HOW_TO_TELL}`);

  const faults = used.filter(({ outcome }) => !outcome).length + (setup.fault ? 1 : 0);
  if (used.length + unknown.length + faults === 0)
    console.log(`Found no build tool in package.json or beside it. To test a tool, ${HOW_TO_TELL}`);
  else
    console.log(
      `Found ${count(faults, "problem")}${unknown.length > 0 ? ` and ${count(unknown.length, "unknown tool")}` : ""}.`,
    );
  return faults > 0 ? 1 : 0;
}
