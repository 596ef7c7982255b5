// What the tests of the frameworks share: a rule in a file of its own, which each edits while its dev server runs.
import { createServer } from "node:net";
import { blocksOf, read } from "./docs.mjs";
import { install, tarball } from "./packed.mjs";

export const limit = (most) => `import type { Max } from "inguard";\nexport type Limit = number & Max<${most}>;`;

/** Under `npm run test:newest`, the newest release of a tool. Each test chooses its compiler for itself. */
const wanted = (spec) =>
  process.env.NEWEST_TOOLS && !/^(?:typescript@|@types\/)/.test(spec) ? spec.replace(/(?<=.)@.*/, "@latest") : spec;

/** A project with the packed package, these others, and these files. */
export const starter = (packages, files) => install(tarball(), ...packages.map(wanted)).write(files);

export async function freePort() {
  const server = createServer();
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return String(port);
}

/** The file of this name among the recipes of a page. */
export const recipe = (name, page = "docs/frameworks.md") => ({
  [name]: blocksOf(read(page)).find(({ file }) => file === name).code,
});

/** A function, for the code under test, that gives a call's result or the first line of its error. */
export const ATTEMPT =
  "const attempt = (call: () => unknown) => { try { return call(); } catch (error) { return String(error).split('\\n')[0]; } };";
