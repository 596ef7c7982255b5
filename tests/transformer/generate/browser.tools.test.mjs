import { createServer } from "node:http";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { testInChromium } from "../../support/browser.mjs";
import { Sandbox, tsconfig } from "../../support/sandbox.mjs";

testInChromium(test, "a page built with Vite throws the right error in Chromium", async (page) => {
  const sandbox = new Sandbox(
    {
      "tsconfig.json": tsconfig({ module: "preserve" }),
      "vite.config.js": 'import inguard from "inguard/vite";\nexport default { plugins: [inguard()] };',
      "index.html": '<input value="1.5"><button>Flip</button><script type="module" src="/src/main.ts"></script>',
      "src/main.ts": `import type { Probability } from "inguard";
        const flip = (bias: Probability) => Math.random() < bias;
        document.querySelector("button")!.onclick = () => flip(Number(document.querySelector("input")!.value));`,
    },
    { compiler: 7 },
  );
  sandbox.node("node_modules/vite/bin/vite.js", "build", "--configLoader", "native");
  const server = createServer(({ url }, response) => {
    const isScript = url.endsWith(".js");
    response
      .writeHead(200, { "content-type": isScript ? "text/javascript" : "text/html" })
      .end(sandbox.read(isScript ? `dist${url}` : "dist/index.html"));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  try {
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate('addEventListener("error", ({ error }) => (document.title = JSON.stringify(String(error))))');
    await page.click("button");
    assert.is(
      JSON.parse(await page.title()),
      "GuardError: flip(): `bias` must be a number between 0 and 1.\n✖ It is 1.5.",
    );
  } finally {
    server.close();
  }
});

test.run();
