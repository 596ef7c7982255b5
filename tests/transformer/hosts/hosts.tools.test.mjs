// Every fixture's behaviour on every host, with the messages that the fixtures pin.
import { test } from "uvu";
import { agrees, emitFixtures, fixtureProject } from "../../support/fixtures.mjs";
import { babelScript, BUNDLERS, JEST, JEST_CONFIG, VITEST } from "../../support/hosts.mjs";
import { NEWER, newerNode, testIf } from "../../support/newer-tools.mjs";
import { CLI } from "../../support/sandbox.mjs";

const node22 = newerNode();
const onNode22 = testIf(test, node22, "there is no Node 22 for this platform");

const SAVE = `import { writeFileSync } from "node:fs";
import { run } from "./all.js";
test("fixtures", async () => writeFileSync("messages.json", JSON.stringify(await run())));`;

for (const compiler of [5.4, 5.9]) {
  test(`tspc on TypeScript ${compiler}`, () => {
    const sandbox = fixtureProject({ compiler });
    agrees(emitFixtures(sandbox, (folder) => sandbox.tspc("-p", folder)));
  });
}

onNode22("tspc from ts-patch 4", () => {
  const sandbox = fixtureProject();
  agrees(emitFixtures(sandbox, (folder) => sandbox.exec(node22, [`${NEWER}/ts-patch/bin/tspc.js`, "-p", folder])));
});

for (const compiler of [6, 7]) {
  const on = `on TypeScript ${compiler}`;
  const built = (script, node = process.execPath) => {
    const sandbox = fixtureProject({ compiler }, { "build.mjs": script });
    sandbox.must(node, ["build.mjs"]);
    agrees(JSON.parse(sandbox.node("out/main.js")));
  };

  test(`inguard build ${on}`, () => {
    const sandbox = fixtureProject({ compiler });
    agrees(emitFixtures(sandbox, (folder) => sandbox.inguard("build", "-p", folder)));
  });

  test(`inguard run ${on}`, () => agrees(JSON.parse(fixtureProject({ compiler }).node(CLI, "run", "src/main.js"))));

  onNode22(`inguard/register on Node 22 ${on}`, () => {
    agrees(JSON.parse(fixtureProject({ compiler }).must(node22, ["--import", "inguard/register", "src/main.js"])));
  });

  test(`Babel 7 ${on}`, () => built(babelScript()));
  onNode22(`Babel 8 ${on}`, () => built(babelScript(NEWER, "chrome 70"), node22));
  for (const [name, script] of Object.entries(BUNDLERS)) test(`${name} ${on}`, () => built(script));

  test(`Jest ${on}`, () => {
    const sandbox = fixtureProject({ compiler }, { "package.json": { jest: JEST_CONFIG }, "src/all.check.js": SAVE });
    sandbox.node(JEST);
    agrees(JSON.parse(sandbox.read("messages.json")));
  });

  test(`Vitest ${on}`, () => {
    const config =
      'import inguard from "inguard/vite";\nexport default { cacheDir: ".vite", plugins: [inguard()], test: { globals: true } };';
    const sandbox = fixtureProject({ compiler }, { "vitest.config.js": config, "src/all.test.js": SAVE });
    sandbox.node(VITEST, "run", "--configLoader", "native");
    agrees(JSON.parse(sandbox.read("messages.json")));
  });
}

test.run();
