// A file that is saved while a host is building must reach the guards, though the host read it a moment before.
import { existsSync } from "node:fs";
import { test } from "uvu";
import { FIRST_FILES, guardsIn } from "../../support/changes.mjs";
import { PRELUDE, WATCHERS } from "../../support/lasting-hosts.mjs";
import { eventually, Folder, Sandbox } from "../../support/sandbox.mjs";

/** It saves the files that saves.json holds at the worst moment: as an analysis ends. */
const SAVER = `
  import fs from "node:fs";
  import { createRequire } from "node:module";
  import { dirname } from "node:path";
  const phases = createRequire(import.meta.url)("./node_modules/inguard/dist/cjs/transformer/analyze.js");
  const { analyze } = phases;
  const list = process.argv[2] + "/saves.json";
  phases.analyze = (...args) => {
    const analyses = analyze(...args);
    if (fs.existsSync(list)) {
      for (const [path, text] of Object.entries(JSON.parse(fs.readFileSync(list)))) {
        fs.mkdirSync(dirname(path), { recursive: true });
        fs.writeFileSync(path, typeof text === "string" ? text : JSON.stringify(text));
      }
      fs.rmSync(list);
    }
    return analyses;
  };`;

const LOCAL = "src/local.ts";
const isPackage = (path) => path.startsWith("node_modules/");

/** Each gives the files that are saved late, of which those of the package are not there at first, and the guards. */
const SAVES = {
  "a type that is saved": [
    { [LOCAL]: FIRST_FILES[LOCAL].replace("<1>", "<2>") },
    "a <= 2, b <= 1, c <= 1, d <= 1, e <= 1, throws",
  ],
  "a package that is installed": [
    Object.fromEntries(Object.entries(FIRST_FILES).filter(([path]) => isPackage(path))),
    "a <= 1, b <= 1, c <= 1, d <= 1, e <= 1, throws",
  ],
};

for (const [name, script] of Object.entries(WATCHERS)) {
  for (const [description, [saves, wanted]] of Object.entries(SAVES)) {
    test(`${name} takes up ${description} during a build`, async () => {
      const first = Object.entries(FIRST_FILES).filter(([path]) => !(isPackage(path) && path in saves));
      const scripts = { "saver.mjs": SAVER, "host.mjs": `import "./saver.mjs";\n${PRELUDE}\n${script}` };
      const sandbox = new Sandbox({ ...Object.fromEntries(first), ...scripts }, { compiler: 7, isUnbundled: true });
      const out = new Folder({ "saves.json": saves });
      const guards = () => existsSync(out.path("main.js")) && guardsIn(out.read("main.js"));
      const host = sandbox.start("host.mjs", out.dir);
      try {
        await eventually(
          () => guards() === wanted,
          () => `${wanted}, with ${guards()}`,
        );
      } finally {
        host.stop();
      }
    });
  }
}

test.run();
