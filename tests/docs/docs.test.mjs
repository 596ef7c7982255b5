// The pages' examples, run as they are written, and their links.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import Slugger from "github-slugger";
import { lexer, walkTokens } from "marked";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { blocksOf, read } from "../support/docs.mjs";
import { hasClaims, runExamples } from "../support/examples.mjs";
import { ROOT, Sandbox, tsconfig } from "../support/sandbox.mjs";

const PAGES = ["README.md", "CONTRIBUTING.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];

function tokensIn(page, type) {
  const found = [];
  walkTokens(lexer(read(page)), (token) => void (token.type === type && found.push(token)));
  return found;
}

test("the examples compile, and do what their comments say", () => {
  // api.test.mjs runs those of the reference, which leave out their imports.
  const pages = PAGES.filter((page) => page !== "docs/api.md");
  runExamples(pages.flatMap((page) => blocksOf(read(page)).filter(hasClaims)));
});

test("the build error is the one that is shown", () => {
  const [source, error] = blocksOf(read("docs/diagnostics.md"));
  const sandbox = new Sandbox({ "tsconfig.json": tsconfig(), [source.file]: source.code });
  assert.match(sandbox.inguard("check").output, error.code);
});

test("every link leads to a file and to a heading in it, and the README leads to every page", () => {
  const anchorsOf = (page) => {
    const slugger = new Slugger();
    return tokensIn(page, "heading").map(({ text }) => slugger.slug(text));
  };
  const broken = PAGES.flatMap((page) =>
    tokensIn(page, "link").flatMap(({ href }) => {
      if (URL.canParse(href)) return [];
      const [path, anchor] = href.split("#");
      const target = path ? join(dirname(page), path) : page;
      const isThere = existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return isThere ? [] : `${page} → ${href}`;
    }),
  );
  assert.equal(broken, []);
  const linked = ["README.md", ...tokensIn("README.md", "link").map(({ href }) => href)];
  assert.equal(
    PAGES.filter((page) => !linked.includes(page)),
    [],
  );
});

test.run();
