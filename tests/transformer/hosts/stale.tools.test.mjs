// After each of a random series of changes, every host that keeps running or keeps a cache gives what a clean build gives.
// SEED and STEPS choose another series.
import { existsSync } from "node:fs";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { changesTo, FIRST_FILES, guardsIn } from "../../support/changes.mjs";
import { CACHES, JEST_TEST, PRELUDE, WATCHERS } from "../../support/lasting-hosts.mjs";
import { CLI, eventually, Folder, Sandbox } from "../../support/sandbox.mjs";

const { SEED = 1, STEPS = 15 } = process.env;

for (const compiler of [6, 7]) {
  test(`no host keeps an old guard on TypeScript ${compiler}`, async () => {
    const choices = fc.sample(fc.noBias(fc.nat()), { seed: SEED * 10 + compiler, numRuns: Number(STEPS) });
    const sandbox = new Sandbox({ ...FIRST_FILES, "save.check.js": JEST_TEST }, { compiler });
    // The outputs lie outside the project, so that one host cannot start another's build.
    const hosts = Object.entries({ ...WATCHERS, ...CACHES }).map(([name, script], index) => {
      sandbox.write({ [`host-${index}.mjs`]: `${PRELUDE}\n${script}` });
      const out = new Folder();
      const guards = () => existsSync(out.path("main.js")) && guardsIn(out.read("main.js"));
      return { name, command: [`host-${index}.mjs`, out.dir], guards };
    });
    const running = hosts.filter(({ name }) => name in WATCHERS).map(({ command }) => sandbox.start(...command));
    const [done, seen] = [[], new Set()];
    try {
      for (let step = 0; step <= STEPS; step++) {
        if (step > 0) {
          const changes = Object.entries(changesTo(sandbox, step + 1));
          const [description, change] = changes[choices[step - 1] % changes.length];
          done.push(description);
          change();
        }
        const clean = guardsIn(sandbox.node(CLI, "show", "src/main.ts"));
        seen.add(clean);
        // A cache does not depend on the compiler, so the quicker one serves.
        const tried = hosts.filter(({ name }) => name in WATCHERS || compiler === 7);
        for (const { name, command } of tried) if (name in CACHES) sandbox.node(...command);
        const stale = () => tried.filter(({ guards }) => guards() !== clean);
        await eventually(
          () => stale().length === 0,
          () =>
            `${clean}, after:\n${done.join("\n")}\n${stale()
              .map(({ name, guards }) => `${name} has ${guards()}`)
              .join("\n")}`,
        );
      }
    } finally {
      for (const host of running) host.stop();
    }
    assert.ok(seen.size > STEPS / 3, "the changes do change the guards");
  });
}

test.run();
