// Astro, in the layout of its minimal starter.
import { readdirSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { app } from "../../../support/apps.mjs";
import { newerNode } from "../../../support/newer-tools.mjs";
import { eventually } from "../../../support/sandbox.mjs";
import { freePort, limit, recipe, starter } from "../../../support/stacks.mjs";

const card = (most) => `---\nimport Card from "../components/Card.astro";\n---\n<Card most={${most}} />`;

const project = starter(["typescript@6", "astro@7"], { ...app("astro"), ...recipe("astro.config.mjs") });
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
