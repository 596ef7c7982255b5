// Generated code as a function, for the build to run.
import * as runtime from "../../runtime/runtime.js";
import { newWriter } from "./checks/tests.js";
import { unlinked } from "./links.js";
import { Output } from "./output.js";
import type { Writer } from "./writer.js";

/** The function that has these parameters, and the statements that `write` gives. None of the user's code is called. */
export function compile<F>(parameters: string, write: (writer: Writer) => string[]): F {
  const output = new Output({ module: "esm", declared: new Set() }, "");
  const lines = write({ ...newWriter(output, undefined), lenient: true, thorough: true });
  const { helpers, runtime: name = "unused" } = output.finish();
  const code = [
    '"use strict";',
    ...helpers.map((helper) => helper.code),
    `return (${parameters}) => {`,
    ...lines,
    "};",
  ];
  return (new Function(name, unlinked(code.join("\n"))) as (given: object) => F)(runtime);
}
