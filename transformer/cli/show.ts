// `inguard show`
import { applyToText } from "../apply/to-text.js";
import { Workspace } from "../hosts/workspace.js";
import { type Options } from "../options.js";
import { open } from "./open.js";

export function show(file: string, tsconfig: string | undefined, overrides: Partial<Options>): void {
  const { path, text } = open(file);
  const workspace = new Workspace({ ...overrides, ...(tsconfig && { tsconfig }) }, "once", ".js");
  const { analysis, warnings } = workspace.transform(path, text);
  for (const warning of warnings) console.error(warning);
  process.stdout.write(analysis ? applyToText(analysis).code : text);
}
