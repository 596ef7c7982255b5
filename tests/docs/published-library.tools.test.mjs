// The example of docs/libraries.md, built, packed, and installed where inguard is absent.
import { readdirSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { blocksOf, read } from "../support/docs.mjs";
import { install, tarball } from "../support/packed.mjs";
import { CLI, ROOT } from "../support/sandbox.mjs";

const blocks = blocksOf(read("docs/libraries.md"));
const files = Object.fromEntries(blocks.flatMap(({ file, code }) => (file ? [[file, code]] : [])));
const library = install(tarball(), "typescript@6", "typedoc@0.28", "@microsoft/api-extractor@7").write(files);

test("the packed library runs and type-checks alone", () => {
  assert.is(library.node(CLI, "build"), "");
  const app = install(library.path(library.must("npm", ["pack", "--silent"]).trim())).write({
    "use.mts": `import { countWindows, type Options } from "windows";
      // @ts-expect-error
      export const options: Options = { size: "2" };
      export const count: number = countWindows(new Float64Array(5), { size: 2 });`,
    "use.mjs": `import { countWindows } from "windows";
      console.log(countWindows([1, 2, 3], { label: 7 }));
      try { countWindows([1, 2], { size: 0 }); } catch (error) { console.log(String(error)); }`,
  });
  assert.equal(readdirSync(app.path("node_modules")), [".package-lock.json", "windows"]);
  assert.is(app.node("use.mjs"), `1\n${blocks.find(({ language }) => language === "text").code}`);
  app.node(`${ROOT}node_modules/typescript-7/bin/tsc`, "--noEmit", "--strict", "--module", "nodenext", "use.mts");
});

test("TypeDoc and API Extractor know the tags", () => {
  library.write({
    "src/index.ts": `/**
      * Halves a number.
      * @minimum n 1
      * @requires n !== 7
      * @public
      */
      export function half(n: number): number { return n / 2; }`,
    "api-extractor.json": {
      mainEntryPointFilePath: "dist/index.d.ts",
      apiReport: { enabled: false },
      docModel: { enabled: false },
      dtsRollup: { enabled: false },
      messages: { tsdocMessageReporting: { default: { logLevel: "warning" } } },
    },
  });
  library.node(CLI, "build");
  const complaints = () =>
    [
      ["node_modules/typedoc/bin/typedoc", "src/index.ts", "--emit", "none"],
      ["node_modules/@microsoft/api-extractor/bin/api-extractor", "run"],
    ].map((command) => /@minimum|@requires|error/i.test(library.exec(process.execPath, command).output));
  assert.equal(complaints(), [false, false]);
  library.must("rm", ["tsdoc.json"]);
  assert.equal(complaints(), [true, true]);
});

test.run();
