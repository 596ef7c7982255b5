// Vue and Svelte, in the layout of create-vite, which pins TypeScript 7.0.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI } from "../support/sandbox.mjs";
import { limit, starter } from "../support/stacks.mjs";

const ATTEMPT =
  "const attempt = (call: () => unknown) => { try { return call(); } catch (error) { return String(error).split('\\n')[0]; } };";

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
      export const page = () => renderToString(createSSRApp(App));`,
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
      export const page = () => render(App).body;`,
  },
};

const SERVE = `import { createServer } from "vite";
  const server = await createServer({ server: { middlewareMode: true, ws: false }, optimizeDeps: { noDiscovery: true } });
  for (;; await new Promise((done) => setTimeout(done, 300))) console.log(await (await server.ssrLoadModule("/src/main.ts")).page());`;

const REFUSED = /2 \| GuardError: half\(\): `n` must be a number of at most 11\. \| GuardError: shared\(\): `all` must/;

const project = starter(
  ["typescript@~7.0.2", "vite@8", "vue@3", "@vitejs/plugin-vue@6", "svelte@5", "@sveltejs/vite-plugin-svelte@7"],
  {
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": {
      compilerOptions: { module: "preserve", strict: true, noEmit: true, verbatimModuleSyntax: true },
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

for (const [name, { file, plugin, component, render }] of Object.entries(FRAMEWORKS)) {
  test(`the functions of a ${name} component are guarded, and its props are warned of`, async () => {
    project.write({
      "vite.config.js": `${plugin}\nimport inguard from "inguard/vite";\nexport default { plugins: [inguard(), framework()] };`,
      [`src/${file}`]: component,
      "src/main.ts": render,
      "src/limit.ts": limit(11),
    });
    const { status, output } = project.exec("npx", ["vite", "build", "--ssr", "src/main.ts"]);
    assert.is(status, 0, output);
    assert.match(output, `src/${file}:7:1 - warning inguard(unenforced-rule)`);
    assert.match(project.node("-e", 'import("./dist/main.js").then(({ page }) => page()).then(console.log)'), REFUSED);

    const server = project.start("serve.mjs");
    try {
      await server.until(REFUSED);
      project.write({ "src/limit.ts": limit(22) });
      await server.until(/2 \| 7\.5 \| 1</);
    } finally {
      server.stop();
    }
  });
}

test.run();
