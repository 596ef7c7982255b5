// A type that cannot be read may hide a rule, so the build warns of it, unless the project has no rules at all.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Sandbox, tsconfig } from "../../support/sandbox.mjs";

const SHARE = 'import type { Probability } from "inguard";\nexport type Share = Probability;';
const using = (name, from) => `import type { ${name} } from "${from}";\nexport const f = (share: ${name}) => share;`;

/** Each file's text, and what its warning says. */
const UNREAD = {
  "package.ts": [using("Share", "not-installed"), 'cannot find "not-installed"'],
  "alias.ts": [using("Share", "@/share"), 'add it to "paths"'],
  "path.ts": [using("Share", "./shaer"), "Check the path"],
  "name.ts": [using("Shaer", "./share"), "Did you mean `Share`?"],
  "ours.ts": [using("Probabilty", "inguard"), "Did you mean `Probability`?"],
  "syntax.ts": [using("Broken", "./types/broken"), "syntax error on line 2"],
  "further.ts": [using("Share", "./types/barrel"), "These types lead to types/barrel.ts:1"],
};

const BUNDLE = `import { build } from "esbuild";
  import inguard from "inguard/esbuild";
  const { warnings } = await build({ entryPoints: ["src/*.ts"], write: false, outdir: "out", logLevel: "silent", plugins: [inguard()] });
  console.log(JSON.stringify(warnings.map(({ text }) => text)));`;

for (const compiler of [6, 7]) {
  const warningsIn = (files) => {
    const sandbox = new Sandbox(
      { "tsconfig.json": tsconfig({ module: "preserve" }), "build.mjs": BUNDLE, ...files },
      { compiler },
    );
    return JSON.parse(sandbox.node("build.mjs"));
  };

  test(`each unread type gives one warning on TypeScript ${compiler}`, () => {
    const warnings = warningsIn({
      ...Object.fromEntries(Object.entries(UNREAD).map(([name, [text]]) => [`src/${name}`, text])),
      "src/share.ts": SHARE,
      "src/types/broken.ts":
        'import type { Probability } from "inguard";\nexport type Broken = { share: Probability & };',
      "src/types/barrel.ts": 'export type { Share } from "~/share";',
      "src/quiet.ts":
        'import logo from "./logo.svg";\nimport { run } from "not-installed";\nexport const f = () => run(logo);',
    });
    for (const [name, [, words]] of Object.entries(UNREAD)) {
      const own = warnings.filter((warning) => warning.startsWith(`src/${name}:`));
      assert.is(own.length, 1, `${name}: ${own.join("\n")}`);
      assert.match(own[0], "warning inguard(unknown-type)");
      assert.match(own[0], words);
    }
    assert.is(warnings.length, Object.keys(UNREAD).length, warnings.join("\n"));
  });

  test(`a project with no rules gets no warning on TypeScript ${compiler}`, () => {
    const files = {
      "src/package.ts": UNREAD["package.ts"][0],
      "src/alias.ts": UNREAD["alias.ts"][0],
      "src/name.ts": UNREAD["name.ts"][0],
      "src/share.ts": "export type Share = number;",
    };
    assert.equal(warningsIn(files), []);
  });
}

test.run();
