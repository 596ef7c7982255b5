// React, Vue and Svelte, in the layout of create-vite, which pins TypeScript 7.0.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, eventually } from "../support/sandbox.mjs";
import { testInChromium } from "../support/browser.mjs";
import { ATTEMPT, freePort, limit, starter } from "../support/stacks.mjs";

const FRAMEWORKS = {
  Vue: {
    file: "App.vue",
    plugin: 'import framework from "@vitejs/plugin-vue";',
    component: `<!-- <script>not this</script> -->
<script lang="ts">
import type { Limit } from "./limit";
export const shared = (all: Limit[]) => all.length;
</script>
<script setup lang="ts">
defineProps<{ most?: Limit }>();
${ATTEMPT}
function half(n: Limit) { return n / 2; }
</script>
<template><p>{{ half(4) }} | {{ attempt(() => half(15)) }} | {{ attempt(() => shared([15])) }}</p></template>`,
    render: `import { createSSRApp } from "vue";
      import { renderToString } from "vue/server-renderer";
      import App from "./App.vue";
      export const page = (props) => renderToString(createSSRApp(App, props));`,
    mount: `import { createApp, h, ref } from "vue";
      import App from "./App.vue";
      const most = ref(1);
      createApp(() => h(App, { most: most.value })).mount("main");
      Object.assign(window, { setMost: (value: number) => (most.value = value) });`,
  },
  Svelte: {
    file: "App.svelte",
    plugin: 'import { svelte as framework } from "@sveltejs/vite-plugin-svelte";',
    component: `<!-- <script>not this</script> -->
<script module lang="ts">
import type { Limit } from "./limit";
export const shared = (all: Limit[]) => all.length;
</script>
<script lang="ts">
let { most = 1 }: { most?: Limit } = $props();
${ATTEMPT}
function half(n: Limit) { return n / 2; }
</script>
<p title={most}>{half(4)} | {attempt(() => half(15))} | {attempt(() => shared([15]))}</p>`,
    render: `import { render } from "svelte/server";
      import App from "./App.svelte";
      export const page = async (props) => render(App, { props }).body;`,
    mount: `import { mount } from "svelte";
      import App from "./App.svelte";
      const props = $state({ most: 1 });
      mount(App, { target: document.querySelector("main")!, props });
      Object.assign(window, { setMost: (value: number) => (props.most = value) });`,
  },
};

const SERVE = `import { createServer } from "vite";
  const server = await createServer({ server: { middlewareMode: true, ws: false }, optimizeDeps: { noDiscovery: true } });
  for (;; await new Promise((done) => setTimeout(done, 300))) console.log(await (await server.ssrLoadModule("/src/main.ts")).page());`;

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
  {
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": {
      compilerOptions: { module: "preserve", strict: true, jsx: "react-jsx", noEmit: true, verbatimModuleSyntax: true },
      include: ["src"],
    },
    "src/limit.ts": limit(11),
    "serve.mjs": SERVE,
  },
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

for (const [name, { file, plugin, component, render, mount }] of Object.entries(FRAMEWORKS)) {
  test(`the functions and props of a ${name} component are guarded`, async () => {
    project.write({
      "vite.config.js": `${plugin}\nimport inguard from "inguard/vite";\nexport default { plugins: [inguard(), framework()] };`,
      [`src/${file}`]: component,
      "src/main.ts": render,
      "src/limit.ts": limit(11),
    });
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
    project.write({ "src/limit.ts": limit(11), "src/mount.svelte.ts": mount });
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
  project.write({
    "vite.config.js": `${FRAMEWORKS.Vue.plugin}\nimport inguard from "inguard/vite";\nexport default { plugins: [inguard(), framework()] };`,
    "src/main.ts": FRAMEWORKS.Vue.render,
  });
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
  project.write({
    "vite.config.js": `${FRAMEWORKS.Svelte.plugin}\nimport inguard from "inguard/vite";\nexport default { plugins: [framework(), inguard()] };`,
    "src/main.ts": FRAMEWORKS.Svelte.render,
    "src/limit.ts": limit(11),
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
  project.write({
    "vite.config.js":
      'import react from "@vitejs/plugin-react";\nimport inguard from "inguard/vite";\nexport default { plugins: [react(), inguard()] };',
    "src/limit.ts": limit(22),
    "src/Half.tsx":
      'import type { Limit } from "./limit";\nexport const Half = ({ n }: { n: Limit }) => <p>{n / 2}</p>;',
    "src/react.tsx": `import { createRoot } from "react-dom/client";
      import { Half } from "./Half";
      createRoot(document.querySelector("main")!).render(<Half n={Number("15")} />);`,
  });
  await inBrowser(page, "src/react.tsx", async (errors) => {
    assert.is(await page.textContent("p"), "7.5");
    project.write({ "src/limit.ts": limit(11) });
    await eventually(() => errors.join().includes("Half(): `n` must be a number of at most 11"));
  });
});

test.run();
