// Astro, in the layout of its minimal starter.
import { readdirSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { newerNode } from "../support/newer-tools.mjs";
import { eventually } from "../support/sandbox.mjs";
import { ATTEMPT, freePort, limit, recipe, starter } from "../support/stacks.mjs";

const card = (most) => `---\nimport Card from "../components/Card.astro";\n---\n<Card most={${most}} />`;

const project = starter(["typescript@6", "astro@7"], {
  ...recipe("astro.config.mjs"),
  "tsconfig.json": { extends: "astro/tsconfigs/strict", include: [".astro/types.d.ts", "**/*"], exclude: ["dist"] },
  "src/limit.ts": limit(11),
  "src/components/Card.astro": `---
import type { Limit } from "../limit";
interface Props { most: Limit }
const { most } = Astro.props;
---
<b>{most}</b>`,
  "src/pages/card.astro": card(11),
  "src/pages/index.astro": `---
import type { Limit } from "../limit";
export function shared(all: Limit[]) { return all.length; }
${ATTEMPT}
function half(n: Limit) { return n / 2; }
---
<p>{half(4)} | {attempt(() => half(15))} | {attempt(() => shared([15]))}</p>
<script>
  import type { Limit } from "../limit";
  const twice = (inBrowser: Limit) => inBrowser * 2;
  document.title = String(twice(Number(location.hash.slice(1))));
</script>`,
});
project.must("npm", ["pkg", "set", "type=module"]);

const ASTRO = "node_modules/astro/bin/astro.mjs";
const REFUSED = /2 \| GuardError: half\(\): `n` must be a number of at most 11\. \| GuardError: shared\(\): `all` must/;

test("a build guards the frontmatter, the scripts and the props", () => {
  assert.not.match(project.must(newerNode(), [ASTRO, "build"]), "inguard(");
  assert.match(project.read("dist/index.html"), REFUSED);
  assert.match(project.read("dist/card/index.html"), "<b>11</b>");
  const written = readdirSync(project.path("dist"), { recursive: true }).filter((name) => /\.(?:js|html)$/.test(name));
  assert.match(written.map((name) => project.read(`dist/${name}`)).join(), /["`]twice["`],["`]inBrowser["`]/);

  const { status, output } = project.write({ "src/pages/card.astro": card(12) }).exec(newerNode(), [ASTRO, "build"]);
  assert.is(status, 1);
  assert.match(output, "Card(): `props.most` must be a number of at most 11");
});

test("the dev server follows an imported type", async () => {
  const port = await freePort();
  const server = project.startWith(newerNode(), [ASTRO, "dev", "--host", "127.0.0.1", "--port", port]);
  const page = async () => (await fetch(`http://127.0.0.1:${port}/`)).text();
  try {
    await server.until(new RegExp(port));
    assert.match(await page(), REFUSED);
    project.write({ "src/limit.ts": limit(22) });
    await eventually(async () => (await page()).includes("2 | 7.5 | 1<"));
  } finally {
    server.stop();
  }
});

test.run();
