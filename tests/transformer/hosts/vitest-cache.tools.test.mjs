// Vitest 5 keeps transformed modules on the disk.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { VITEST } from "../../support/hosts.mjs";
import { newerNode } from "../../support/newer-tools.mjs";
import { tsconfig } from "../../support/sandbox.mjs";
import { ATTEMPT, limit, starter } from "../../support/stacks.mjs";

const project = starter(["typescript@6", "vitest@5", "vite@8"], {
  "tsconfig.json": tsconfig({ module: "preserve" }),
  "vitest.config.mjs": `import inguard from "inguard/vite";
    const counter = { name: "counter", transform(_, id) { if (id.endsWith("half.ts")) console.log("transformed"); } };
    export default { plugins: [inguard(), counter] };`,
  "src/limit.ts": limit(11),
  "src/half.ts": 'import type { Limit } from "./limit";\nexport const half = (n: Limit) => n / 2;',
  "src/half.test.ts": `import { test } from "vitest";
    import { half } from "./half";
    ${ATTEMPT}
    test("half", () => console.log("gave", attempt(() => half(15))));`,
});

const run = () => project.must(newerNode(), [VITEST, "run", "--reporter=verbose"]);

test("its cache is used, and does not outlive a type", () => {
  assert.match(run(), /transformed[^]*at most 11/);
  assert.not.match(run(), "transformed");
  project.write({ "src/limit.ts": limit(22) });
  assert.match(run(), "gave 7.5");
});

test("a watch that starts from the cache follows a type", async () => {
  const watcher = project.startWith(newerNode(), [VITEST, "--watch", "--reporter=verbose"]);
  try {
    await watcher.until(/gave 7\.5/, /Waiting for file changes/);
    project.write({ "src/limit.ts": limit(12) });
    await watcher.until(/at most 12/);
  } finally {
    watcher.stop();
  }
});

test.run();
