// Components that are laid out in unusual ways, under each version of their framework's parser.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { install, tarball } from "../../../support/packed.mjs";
import { starter } from "../../../support/stacks.mjs";

const half = (name) => `import type { Int } from "inguard"; const é = "😀", ${name} = (n: Int) => n / 2;`;
const DECOY = "const decoy = (n: Int) => n;";

const COMPONENTS = {
  "same-line.vue": `\ufeff<template><p>é😀</p></template><script lang="ts">${half("a")}</script>`,
  "after-comment.vue": `<!-- <script>${DECOY}</script> --> <script setup lang="ts">${half("a")}</script>`,
  "nested.vue": `<template>\n<template v-if="x"></template>\n</template> <style>p {}</style><script lang='ts'>${half("a")}</script>`,
  "same-line.svelte": `\ufeff<svelte:options immutable={true} /><p>é😀</p><script lang="ts">${half("a")}</script>`,
  "styled.svelte": `<style lang="scss">$a: 1; p { top: $a }</style><div>\n<script>${DECOY}</script></div><script lang="ts">${half("a")}</script>`,
  "dashes.astro": `---\nconst text = \`\n---\n\`;\n${half("a")}\n---\n<p>é😀</p><script>${half("b")}</script>`,
  "same-line.astro": `--- ${half("a")}\n---<p title="<!--">é</p><script>${half("b")}</script><!-- <script>${DECOY}</script> -->`,
};

/** Gives each component to the plugin, and prints the functions that have guards, and any warnings. */
const TRANSFORM = `import { readFileSync } from "node:fs";
  import { resolve } from "node:path";
  import inguard from "inguard/vite";
  const { handler } = inguard().transform;
  for (const name of process.argv.slice(2)) {
    const context = { addWatchFile() {}, warn: (text) => console.log(/warning \\S+/.exec(text)[0]) };
    const code = handler.call(context, readFileSync(name, "utf8"), resolve(name))?.code ?? "";
    console.log(name, [...code.matchAll(/ScalarGuardError\\("(\\w+)"/g)].map(([, guarded]) => guarded).join());
  }`;

const FILES = {
  ...COMPONENTS,
  "broken.svelte": `<script lang="ts">${half("a")}</script>{#if}`,
  "transform.mjs": TRANSFORM,
};

for (const [versions, make] of [
  ["current", () => starter(["typescript@6", "vue@3", "svelte@5", "@astrojs/compiler-rs@0.6"], FILES)],
  ["older", () => install(tarball(), "typescript@6", "vue@2.7", "svelte@4", "@astrojs/compiler@2").write(FILES)],
]) {
  test(`the ${versions} parsers find every script, and a component that cannot be read gets a warning`, () => {
    const project = make();
    const names = Object.keys(COMPONENTS);
    assert.is(
      project.node("transform.mjs", ...names, "broken.svelte"),
      names.map((name) => `${name} ${name.endsWith("astro") ? "a,b" : "a"}\n`).join("") +
        "warning inguard(unenforced-rule):\nbroken.svelte \n",
    );
  });
}

test.run();
