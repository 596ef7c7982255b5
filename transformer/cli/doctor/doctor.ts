// `inguard doctor`
import { BuildError } from "../../diagnostics.js";
import { findUp } from "../../disk/folders.js";
import { count } from "../build.js";
import { Setup } from "./setup.js";
import { OTHER_PROGRAMS, TOOLS } from "./tools.js";

const HOW_TO_TELL = "call assertGuarded() in the code that it runs, which throws where there are no guards.";

const complain = (heading: string, advice: string): void =>
  console.log(`✖ ${heading}\n${advice.replace(/^/gm, "    ")}`);

function unknownPrograms({ commands }: Setup): string[] {
  const known = new Set([...TOOLS.flatMap(({ programs }) => programs), ...OTHER_PROGRAMS]);
  return [...new Set(commands.map(({ program }) => program))].filter((program) => !known.has(program));
}

export function doctor(): number {
  const path = findUp(process.cwd(), "package.json");
  if (!path) throw new BuildError("There is no package.json here or above, so there is no project to look at.");
  const setup = new Setup(path);
  const used = TOOLS.map((tool) => ({ ...tool, outcome: tool.isGuarded(setup) })).filter(
    ({ outcome }) => outcome !== undefined,
  );
  if (setup.fault) complain("TypeScript cannot be used", setup.fault);
  for (const { name, outcome, advice } of used) {
    if (outcome) console.log(`✔ ${name} adds the guards`);
    else complain(`${name} would leave the code unguarded`, advice);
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
