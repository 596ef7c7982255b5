import { BuildError } from "../diagnostics.js";
import { namedConfig, nearestConfig } from "../disk/configs.js";

export const misuse = (message: string): BuildError => new BuildError(`${message} See \`inguard --help\`.`);

/** The tsconfig that -p names, or else the nearest one. */
export function configFor(project: string | undefined): string {
  const path = project === undefined ? nearestConfig(process.cwd()) : namedConfig(project);
  if (!path)
    throw new BuildError(
      "There is no tsconfig.json here or above. Make one with `npx tsc --init`, or name one with -p.",
    );
  return path;
}
