// `inguard show`
import { applyToText } from "../apply/to-text.js";
import { Workspace } from "../hosts/workspace.js";
import { open } from "./open.js";

export function show(file: string, tsconfig: string | undefined): void {
  const { path, text } = open(file);
  const { analysis, warnings } = new Workspace(tsconfig ? { tsconfig } : {}, "told", ".js").transform(path, text);
  for (const warning of warnings) console.error(warning);
  process.stdout.write(analysis ? applyToText(analysis).code : text);
}
