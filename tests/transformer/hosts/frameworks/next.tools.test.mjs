// Next.js in the layout of create-next-app: a route handler, a server action and a client component.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { app } from "../../../support/apps.mjs";
import { testInChromium } from "../../../support/browser.mjs";
import { eventually } from "../../../support/sandbox.mjs";
import { freePort, limit, starter } from "../../../support/stacks.mjs";

const NEXT = "node_modules/next/dist/bin/next";

const project = starter(
  ["next@16", "react@19", "react-dom@19", "typescript@6", "@types/react@19", "@types/node@20"],
  app("next"),
);

const REFUSED = "GuardError: half(): `n` must be a number of at most 11.";

const AUGMENTATION =
  'import type { Limit } from "./limit";\ndeclare module "./job" { interface Job { tries?: Limit } }';

async function serving(args, use) {
  const port = await freePort();
  const server = project.start(NEXT, ...args, "--hostname", "127.0.0.1", "--port", port);
  const origin = `http://127.0.0.1:${port}`;
  const half = async (n) => (await fetch(`${origin}/half?n=${n}`)).text();
  try {
    await server.until(/Ready/);
    assert.is(await half(4), "2");
    assert.match(await half(15), REFUSED);
    await use({ origin, half, server });
  } finally {
    server.stop();
  }
}

testInChromium(test, "a production build with Turbopack", async (page) => {
  project.node(NEXT, "build");
  await serving(["start"], async ({ origin, server }) => {
    await page.goto(origin);
    assert.is(await page.textContent("output"), `2 | ${REFUSED}\n✖ It is 15. | saved 4 | refused`);
    await server.until(/save\(\): `amount` must be a number of at most 11/);
  });
});

test("a warm build sees a new file that augments a module", async () => {
  project.write({ "lib/more.d.ts": AUGMENTATION });
  project.node(NEXT, "build");
  await serving(["start"], async ({ origin }) =>
    assert.match(await (await fetch(`${origin}/job`)).text(), "`job.tries` must be a number of at most 11"),
  );
});

for (const bundler of ["--turbopack", "--webpack"]) {
  test(`next dev ${bundler} picks up an edit to a type, and a new augmentation`, async () => {
    project.write({ "lib/limit.ts": limit(11), "lib/more.d.ts": "export {};" });
    await serving(["dev", bundler], async ({ origin, half }) => {
      project.write({ "lib/limit.ts": limit(22) });
      await eventually(async () => (await half(15)) === "7.5");
      const job = async () => (await fetch(`${origin}/job`)).text();
      assert.not.match(await job(), "must be");
      project.write({
        "lib/more.d.ts": AUGMENTATION.replace("tries?: Limit", 'tries?: number & import("inguard").Max<2>'),
      });
      await eventually(async () => (await job()).includes("at most 2."));
    });
  });
}

test.run();
