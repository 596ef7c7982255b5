// The playground, in Chromium.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { testInChromium } from "../support/browser.mjs";
import { Folder, ROOT, Sandbox, tsconfig } from "../support/sandbox.mjs";
import { freePort } from "../support/stacks.mjs";

const port = await freePort();
const ORIGIN = `http://127.0.0.1:${port}/`;
let server;

test.before(async () => {
  server = new Folder().start(join(ROOT, "scripts/playground.mjs"), "--port", port);
  await server.until(/The playground is at/);
});
test.after(() => server.stop());

const linkTo = (state) => `${ORIGIN}#${deflateSync(JSON.stringify(state)).toString("base64url")}`;
const built = (page) => page.waitForSelector('#generated[aria-busy="false"]', { timeout: 90_000 });
const textsOf = (page, selector) => page.locator(selector).allTextContents();
const statusIs = (page, text) => page.waitForSelector(`#status:has-text("${text}")`);

/** Opens the page. A fault in the page itself fails the test that is running. */
async function open(page, url = ORIGIN) {
  page.on("pageerror", (error) => {
    throw error;
  });
  await page.goto(url);
  await built(page);
}

async function run(page) {
  await page.click("#run");
  await statusIs(page, "Finished.");
  return textsOf(page, "#output p");
}

/** An editor draws only the lines that are in view, so its text is copied. */
async function textIn(page, editor) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.click(`${editor} .cm-content`);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+c");
  return page.evaluate("navigator.clipboard.readText()");
}

async function type(page, code) {
  await page.click("#source .cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
  await built(page);
}

testInChromium(test, "each example gives the code that `inguard show` does, and runs", async (page) => {
  const OUTPUTS = {
    arguments: ["3", "flipCoins(): `options.bias` must be a number between 0 and 1"],
    "untrusted input": ["Date(2030-01-31T00:00:00.000Z)", "`query.size` is 500"],
    JSDoc: ["5", "the range must not be empty"],
    "a tool for a model": ["How many people will come.", "`guests`: It must be an integer between 1 and 8"],
  };
  const sandbox = new Sandbox({ "tsconfig.json": tsconfig({ allowJs: true }) });
  const names = readdirSync(join(ROOT, "playground/examples"));
  await open(page);
  for (const [label, expected] of Object.entries(OUTPUTS)) {
    const [name] = await page.selectOption("#example", { label });
    await built(page);
    assert.equal(await textsOf(page, "#problems li"), []);
    sandbox.write({ [`src/${name}`]: readFileSync(join(ROOT, "playground/examples", name)) });
    assert.fixture(await textIn(page, "#generated"), sandbox.inguard("show", `src/${name}`).stdout);
    const printed = await run(page);
    assert.equal(
      printed.map((text, index) => text.includes(expected[index]) || text),
      [true, true],
    );
  }
  assert.is(names.length, Object.keys(OUTPUTS).length + 1);
});

testInChromium(test, "errors stand at their lines, and types show on hover and at the cursor", async (page) => {
  await open(page);
  await page.selectOption("#example", { label: "build errors" });
  await built(page);
  const places = async () => (await textsOf(page, "#problems li")).map((text) => text.split(": ", 2).join(" "));
  assert.equal(await places(), ["Line 6 error inguard(bad-constant)", "Line 9 error inguard(impossible-type)"]);
  assert.is((await textsOf(page, "#source .cm-lintRange-error"))[0], "1.5");
  await page.click("#run");
  await statusIs(page, "cannot run");

  await type(page, 'import type { Probability } from "inguard";\nconst p: Probability = "a";\np.length');
  assert.equal(await places(), ["Line 2 error TS2322", "Line 3 error TS2339"]);
  await page.locator("#source .cm-line:nth-child(2) span", { hasText: "Probability" }).last().hover();
  await page.waitForSelector('.hover:has-text("A number from 0 to 1")');
  await page.click("#problems button");
  await page.waitForSelector('#type:has-text("const p: Probability")');
});

testInChromium(test, "a link holds the code and the options, and runs nothing", async (page) => {
  const code =
    'import type { Int } from "inguard";\nconst half = (n: Int) => n / 2; // é 🙂 <b>\nconsole.log("<b>ran</b>");\nhalf(Number("0.5"))';
  await open(page);
  await page.selectOption("[name=mode]", "warn");
  await page.selectOption("[name=errors]", "plain");
  await type(page, code);
  await page.click("#share");
  await page.waitForSelector('#notice:has-text("It holds the code")');
  const link = page.url();

  await page.goto("about:blank");
  await open(page, link);
  assert.equal([await textIn(page, "#source"), await page.inputValue("[name=mode]")], [code, "warn"]);
  assert.equal([await textsOf(page, "#output p"), page.workers().length], [[], 1]);
  const [logged, warned, result] = await run(page);
  assert.equal([logged, result], ["<b>ran</b>", "0.25"]);
  assert.match(warned, "half(): `n` must be an integer");

  for (const bad of [link.slice(0, -20), linkTo({ code: " ".repeat(5e7) }), linkTo({ code: 1 })]) {
    await page.goto("about:blank");
    await open(page, bad);
    assert.match(await page.textContent("#notice"), "This link is cut short");
  }
});

testInChromium(test, "an endless loop can be stopped, and code cannot reach the network", async (page) => {
  await open(page, linkTo({ code: 'console.log("started"); for (;;);' }));
  await page.click("#run");
  await page.waitForSelector('#output:has-text("started")');
  await page.click("#stop");
  await statusIs(page, "Stopped.");

  await type(page, "for (;;) console.log(1);");
  await page.click("#run");
  await statusIs(page, "Stopped after 1000 messages.");

  await type(page, `await fetch("${ORIGIN}style.css").then(() => "reached", () => "refused")`);
  assert.equal(await run(page), ['"refused"']);
  await page.selectOption("[name=mode]", "development");
  await type(page, 'import type { Int } from "inguard";\n((n: Int) => n)(Number("0.5"))');
  assert.match((await run(page))[0], "must be an integer");
});

testInChromium(test, "it fits a phone, and the keyboard reaches every control", async (page) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await open(page);
  const reached = [];
  for (let count = 0; count < 14; count++) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate("(({ id, name, ariaLabel }) => id || name || ariaLabel)(document.activeElement)"));
    if (reached.at(-1) !== "Your code") continue;
    await page.keyboard.press("ControlOrMeta+Enter");
    await statusIs(page, "Finished.");
  }
  assert.is(
    reached.join(),
    "guide,example,run,share,language,mode,errors,types,functions,showValues,help,Your code,output,The code with its guards",
  );
  assert.is(await page.evaluate("document.documentElement.scrollWidth"), 320);
});

/** This link was made by version 0.4.0. */
const FIRST_LINK =
  "eJwtjT2OwjAUhK_yNFUSWUmE2CYIREtDSZXmERwIcp4t2-FHUQ7EObjYytot59N8MzM6e9FoUBUF7R17Hmk-SFxI6PuhomqlsxIi3dj0tKVMctruSKii1aaVRLPjNJ61z1rU5U-LPIeCYblOfE3D9wAF6-JgJaCZMf79PdkLFLT31gc0cIaHBOLb6ZTZGCj0k3T_JvTLWR_1BQrhZp8nNlNq9myCXhQe2ofBChrU5bqssfwCirBF3w";

testInChromium(test, "a link of the first format opens whole, and has nothing to undo", async (page) => {
  await open(page, `${ORIGIN}#${FIRST_LINK}`);
  await page.click("#source .cm-content");
  await page.keyboard.press("ControlOrMeta+z");
  assert.is(await textIn(page, "#source"), '/** @param {Int} n é */\nconst half = (n) => n / 2;\nhalf(Number("0.5"))');
  const values = await page.locator("#options select").evaluateAll((all) => all.map(({ value }) => value));
  assert.equal(values, ["js", "warn", "plain", "all", "exported", "false"]);
  assert.equal(await run(page), ["0.25"]);
  assert.is(page.url(), `${ORIGIN}#${FIRST_LINK}`);
  assert.match(await page.textContent("#notice"), "0.4.0");
  await type(page, "1");
  assert.is(await page.textContent("#notice"), "");
});

testInChromium(
  test,
  "Back from an example brings the code and its options, and an old result says so",
  async (page) => {
    await open(page);
    await page.selectOption("[name=mode]", "warn");
    await type(page, "1 + 1");
    await page.selectOption("#example", { label: "JSDoc" });
    await built(page);
    await page.goBack();
    await page.waitForSelector('#source:has-text("1 + 1")');
    assert.equal([await page.inputValue("[name=mode]"), await page.inputValue("[name=language]")], ["warn", "ts"]);

    for (const change of [() => type(page, "2"), () => page.selectOption("[name=errors]", "plain")]) {
      await run(page);
      await change();
      await statusIs(page, "Old:");
    }
  },
);

testInChromium(
  test,
  "the console shows what a browser's does, an error has its line, and output has an end",
  async (page) => {
    const code = `console.log(Promise.resolve(1), new Promise(() => {}));
    console.debug(new URLSearchParams("a=1"));
    console.log("%s has %d", "Ada", 2.5, "more");
    console.table([{ a: 1 }, { b: "x" }]);
    const half = (n: import("inguard").Int) => n / 2;
    half(Number("0.5"));`;
    await open(page, linkTo({ code }));
    assert.equal(await run(page), [
      "Promise { 1 } Promise { <pending> }",
      'URLSearchParams { "a" => "1" }',
      "Ada has 2 more",
      "(index) | a | b\n0       | 1 |\n1       |   | x",
      "GuardError: half(): `n` must be an integer.\n✖ It is 0.5.\n    at line 5, called from line 6",
    ]);

    await type(page, 'const all = []; for (;;) console.log(all.push("text".repeat(9)), all);');
    await page.click("#run");
    await statusIs(page, "Stopped after 200,000 characters.");
    assert.ok((await page.textContent("#output")).length <= 200_001);
  },
);

testInChromium(test, "completion offers inguard's names, and adds the import", async (page) => {
  await open(page, linkTo({ code: "" }));
  await page.click("#source .cm-content");
  for (const [typed, name] of [
    ["let host: NonEmptyS", "NonEmptyString"],
    [", port: PositiveI", "PositiveInt"],
  ]) {
    await page.keyboard.type(typed);
    await page.click(`.cm-tooltip-autocomplete li:first-child:has-text("${name}")`);
  }
  const imports = 'import type { PositiveInt, NonEmptyString } from "inguard";';
  assert.is(await textIn(page, "#source"), `${imports}\nlet host: NonEmptyString, port: PositiveInt`);
});

testInChromium(test, "on a phone the result comes into view, and Ctrl+Enter runs from anywhere", async (page) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await open(page);
  await run(page);
  const { y, height } = await page.locator("#output p").first().boundingBox();
  assert.ok(y >= 0 && y + height <= 640, `${y}`);

  await page.reload();
  await built(page);
  await page.focus("#share");
  await page.keyboard.press("ControlOrMeta+Enter");
  await statusIs(page, "Finished.");
});

testInChromium(
  test,
  "the page says that it is loading, leads to the guide, and keeps its place in the guards",
  async (page) => {
    const guarded = Array.from(
      { length: 80 },
      (_, index) => `export const f${index} = (n: import("inguard").Int) => n;`,
    );
    await page.route("**/compiler.js", async (route) => {
      await page.waitForSelector('#loading:has-text("Loading")');
      await route.continue();
    });
    await open(page, linkTo({ code: guarded.join("\n") }));
    assert.is(await page.textContent("#loading"), "");
    const scroller = page.locator("#generated .cm-scroller");
    await scroller.evaluate((view) => view.scrollTo(0, 1000));
    await page.click("#source .cm-content");
    await page.keyboard.type(" ");
    await built(page);
    assert.ok((await scroller.evaluate((view) => view.scrollTop)) > 900);

    await page.goto(new URL(await page.getAttribute("#guide", "href"), ORIGIN).href);
    assert.is(await page.textContent("h1"), "Guide");
  },
);

test.run();
