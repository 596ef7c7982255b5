// The example of docs/web-forms.md: React Hook Form in Chromium, and the route that it posts to.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { app } from "../support/apps.mjs";
import { testInChromium } from "../support/browser.mjs";
import { filesIn } from "../support/docs.mjs";
import { CLI } from "../support/sandbox.mjs";
import { freePort, starter } from "../support/stacks.mjs";

const PACKAGES = [
  "react@19",
  "react-dom@19",
  "react-hook-form@7",
  "@hookform/resolvers@5",
  "@standard-schema/spec@1",
  "@tanstack/react-form@1",
  "hono@4",
  "@hono/node-server@1",
  "esbuild@0.28",
];

const project = starter(["typescript@6", "@types/react@19", "@types/react-dom@19", ...PACKAGES], {
  ...app("web-form"),
  ...filesIn("docs/web-forms.md"),
});
project.must("npm", ["pkg", "set", "type=module"]);

test("the example builds with no error, as do TanStack Form's default values", () =>
  assert.is(project.exec(process.execPath, [CLI, "build"]).output, ""));

testInChromium(test, "the form and the route give the same messages, in two languages", async (page) => {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const server = project.start("serve.js", port);
  const GOOD = {
    email: " ada@example.org ",
    password: "long enough",
    again: "long enough",
    "guests.0.name": "Ada",
    "guests.0.age": "36",
    "guests.1.name": "Bo",
    "guests.1.age": "4",
  };
  async function submit(fields) {
    for (const [name, value] of Object.entries(fields)) await page.fill(`[name="${name}"]`, value);
    await page.click("text=Book");
  }
  const shownUnder = (name, text) => page.waitForSelector(`[name="${name}"] + span:text-is("${text}")`);
  const post = (fields, language) =>
    fetch(`${origin}/bookings`, {
      method: "POST",
      headers: { "accept-language": language },
      body: new URLSearchParams(fields),
    });
  try {
    await server.until(/listening/);
    for (const [language, short, differ] of [
      ["en", "Use at least 2 characters.", "The passwords differ."],
      ["de", "Mindestens 2 Zeichen.", "Die Passwörter sind verschieden."],
    ]) {
      await page.goto(`${origin}/?${language}`);
      await page.click("text=Add a guest");
      await submit({ ...GOOD, "guests.1.name": " B " });
      await shownUnder("guests.1.name", short);
      await submit({ ...GOOD, again: "other" });
      await shownUnder("again", differ);
      await submit(GOOD);
      await page.waitForSelector('output:text-is("Booked for the ages 36 and 4.")');
      const refused = await post({ ...GOOD, "guests.1.name": "B" }, language);
      assert.equal([refused.status, await refused.json()], [400, [{ path: ["guests", 1, "name"], message: short }]]);
    }
  } finally {
    server.stop();
  }
});

test.run();
