// React, Vue and Svelte, in the layout of create-vite, which pins TypeScript 7.0.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { app } from "../../../support/apps.mjs";
import { CLI, eventually } from "../../../support/sandbox.mjs";
import { testInChromium } from "../../../support/browser.mjs";
import { freePort, limit, starter } from "../../../support/stacks.mjs";

const REFUSED = /2 \| GuardError: half\(\): `n` must be a number of at most 11\. \| GuardError: shared\(\): `all` must/;

const project = starter(
  [
    "typescript@~7.0.2",
    "vite@8",
    "vue@3",
    "@vitejs/plugin-vue@6",
    "svelte@5",
    "@sveltejs/vite-plugin-svelte@7",
    "react@19",
    "react-dom@19",
    "@types/react@19",
    "@vitejs/plugin-react@6",
  ],
  app("vite"),
);
project.must("npm", ["pkg", "set", "type=module"]);

test("on TypeScript 7.0, the command that the error prints is enough, and keeps the project's compiler", () => {
  const { status, stderr } = project.exec(process.execPath, [CLI, "show", "src/limit.ts"]);
  assert.is(status, 1);
  project.must("sh", ["-c", `${/`(npm install .*)`/.exec(stderr)[1]} --prefer-offline --no-audit`]);
  project.node(CLI, "show", "src/limit.ts");
  assert.match(project.must("npx", ["tsc", "-v"]), "7.0.");
});

const rendered = (props) =>
  project.exec(process.execPath, [
    "-e",
    `import("./dist/main.js").then(({ page }) => page(${JSON.stringify(props)})).then(console.log)`,
  ]).output;

/** Opens the dev server's page, and gives `use` the errors that the page has shown. */
async function inBrowser(page, entry, use) {
  project.write({ "index.html": `<main></main><script type="module" src="/${entry}"></script>` });
  const port = await freePort();
  const server = project.start("node_modules/vite/bin/vite.js", "--host", "127.0.0.1", "--port", port);
  const errors = [];
  page.on("pageerror", ({ message }) => errors.push(message));
  try {
    await server.until(/ready in/);
    await page.goto(`http://127.0.0.1:${port}/`);
    await use(errors);
  } finally {
    server.stop();
  }
}

for (const name of ["Vue", "Svelte"]) {
  test(`the functions and props of a ${name} component are guarded`, async () => {
    project.write(app(name.toLowerCase()));
    const { status, output } = project.exec("npx", ["vite", "build", "--ssr", "src/main.ts"]);
    assert.is(status, 0, output);
    assert.not.match(output, /inguard\(|\[vite-plugin-svelte\] src/);
    assert.match(rendered({ most: 11 }), REFUSED);
    assert.match(rendered({ most: 12 }), "App(): `props.most` must be a number of at most 11");

    const server = project.start("serve.mjs");
    try {
      await server.until(REFUSED);
      project.write({ "src/limit.ts": limit(22) });
      await server.until(/2 \| 7\.5 \| 1</);
    } finally {
      server.stop();
    }
  });

  testInChromium(test, `a ${name} prop is checked again when it changes`, async (page) => {
    project.write(app(name.toLowerCase()));
    await inBrowser(page, "src/mount.svelte.ts", async (errors) => {
      await page.waitForSelector("p");
      await page.evaluate("setMost(11)");
      assert.equal(errors, []);
      await page.evaluate("setMost(12)");
      await eventually(() => errors.join().includes("`props.most` must be a number of at most 11"));
    });
  });
}

test("Vue's models, a predicate of the instance's own, and a mistake in the props", () => {
  project.write(app("vue"));
  const build = (code) =>
    project
      .write({
        "src/App.vue": `<script lang="ts">\nimport type { Int, Min, Satisfies } from "inguard";\n</script>
<script setup lang="ts">\n${code}\n</script>\n<template><p>fine</p></template>`,
      })
      .exec("npx", ["vite", "build", "--ssr", "src/main.ts"]).output;

  assert.not.match(build('defineModel<Int>();\ndefineModel<Int>("size");'), "inguard(");
  assert.match(rendered({ modelValue: 1, size: 2 }), "fine");
  assert.match(rendered({ modelValue: 0.5 }), "`props.modelValue` must be an integer");
  assert.match(rendered({ size: 0.5 }), "`props.size` must be an integer");

  const predicate = `const props = defineProps<{ n: number }>();
    const isEven = (n: number) => n % 2 === 0;
    const first = (list: (number & Satisfies<typeof isEven, "even">)[]) => list[0];
    first([props.n]);`;
  assert.not.match(build(predicate), "inguard(");
  assert.match(rendered({ n: 2 }), "fine");
  assert.match(rendered({ n: 3 }), "`list[0]` is 3");

  assert.match(build("defineProps<{ name: string & Min<1> }>();"), /App\.vue:5:1 - error inguard\(wrong-base\)/);
});

test("Svelte's other forms of props, with its plugin listed first", () => {
  const files = app("svelte");
  project.write({
    ...files,
    "vite.config.js": files["vite.config.js"].replace("inguard(), framework()", "framework(), inguard()"),
  });
  const build = (attributes, code) =>
    project
      .write({ "src/App.svelte": `<script${attributes}>\n${code}\n</script>\n<p>fine</p>` })
      .exec("npx", ["vite", "build", "--ssr", "src/main.ts"]).output;
  const IMPORT = 'import type { Limit } from "./limit"\n';
  for (const [attributes, code] of [
    [' lang="ts"', `${IMPORT}export let most: Limit`],
    [' lang="ts"', `${IMPORT}let all: { most: Limit } = $props()`],
    [' lang="ts" generics="T"', `${IMPORT}let { item, ...rest }: { most: Limit; item?: T } = $props()`],
    [' lang="ts"', `${IMPORT}let { most: own = $bindable() }: { most: Limit; unused: string } = $props()`],
    ["", '/** @type {{ most: import("./limit").Limit }} */\nlet { most } = $props();'],
  ]) {
    assert.not.match(build(attributes, code), "inguard(");
    assert.match(rendered({ most: 11 }), "fine", code);
    assert.match(rendered({ most: 12 }), "`props.most` must be a number of at most 11", code);
  }
  const converted = `${IMPORT}let { most }: { most: import("inguard").Coerce<Limit> } = $props()`;
  assert.match(build(' lang="ts"', converted), "src/App.svelte:3:5 - warning inguard(unenforced-rule)");
});

testInChromium(test, "a React component's guard follows its imported type", async (page) => {
  project.write({ ...app("react"), "src/limit.ts": limit(22) });
  await inBrowser(page, "src/react.tsx", async (errors) => {
    assert.is(await page.textContent("p"), "7.5");
    project.write({ "src/limit.ts": limit(11) });
    await eventually(() => errors.join().includes("Half(): `n` must be a number of at most 11"));
  });
});

test.run();
