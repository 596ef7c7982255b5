// The recipes of docs/input.md, on what real programs send and save. docs.test.mjs runs the one for a query string.
import { createServer } from "node:http";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { testInChromium } from "../support/browser.mjs";
import { filesIn } from "../support/docs.mjs";
import { Sandbox, tsconfig } from "../support/sandbox.mjs";

const files = filesIn("docs/input.md");
const sandbox = new Sandbox({ "tsconfig.json": tsconfig({ types: ["node"] }), ...files }, { compiler: 7 });

test("the recipes build", () => assert.is(sandbox.inguard("build").output, ""));

testInChromium(test, "a form that Chromium posts", async (page) => {
  const { readBooking } = await sandbox.import("out/form.js");
  const server = createServer(async (incoming, response) => {
    const { method, headers } = incoming;
    response.setHeader("content-type", method === "GET" ? "text/html" : "text/plain; charset=utf-8");
    if (method === "GET") return response.end(files["src/form.html"]);
    const booking = readBooking(new Request("http://127.0.0.1/", { method, headers, body: incoming, duplex: "half" }));
    const shown = (_, value) => (value instanceof File ? value.name : value);
    response.end(await booking.then((value) => JSON.stringify(value, shown), String));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  async function post(fill) {
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await fill();
    await page.click("button");
    return page.textContent("pre");
  }
  try {
    const email = "ada@example.org";
    const least = await post(() => page.fill("[name=email]", email));
    assert.equal(JSON.parse(least), { email, seats: 1, meals: [], news: false });
    const most = await post(async () => {
      await page.fill("[name=email]", email);
      await page.fill("[name=seats]", "2");
      for (const box of ["[value=dinner]", "[name=news]"]) await page.check(box);
      await page.setInputFiles("[name=photo]", { name: "me.png", mimeType: "image/png", buffer: Buffer.from("x") });
    });
    assert.equal(JSON.parse(most), { email, seats: 2, meals: ["dinner"], news: true, photo: "me.png" });
    assert.match(await post(() => {}), "`form.email` is required.");
  } finally {
    server.close();
  }
});

/** A file as Unix and Notepad save it. */
const savedAs = (text) => [Buffer.from(text), Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)];

test("a .env file", async () => {
  const { readSettings } = await sandbox.import("out/env.js");
  for (const file of savedAs(
    'DATABASE_URL="file:./dev.db"\nPORT=\nDEBUG=Yes # for now\nORIGINS=https://a.org, https://b.org\n',
  )) {
    assert.is(
      JSON.stringify(readSettings(file)),
      '{"DATABASE_URL":"file:./dev.db","PORT":3000,"DEBUG":true,"ORIGINS":["https://a.org/","https://b.org/"]}',
    );
  }
  assert.throws(() => readSettings(Buffer.from("\ufeffPORT=80", "utf16le")), /utf-8/);
  assert.throws(
    () => readSettings(Buffer.from("DATABASE_URL=hunter2")),
    ({ message }) =>
      message.startsWith("readSettings(): `env.DATABASE_URL` must be a URL.") && !message.includes("hunter2"),
  );
});

test("a CSV file", async () => {
  const { readSales } = await sandbox.import("out/csv.js");
  for (const file of savedAs("item,price,day,paid\nCafé, 2.50 ,2024-01-31,yes\n,,,\nTea,NA,2024-02-01,N\n")) {
    assert.equal(readSales(file), [
      { item: "Café", price: 2.5, day: new Date("2024-01-31"), paid: true },
      { item: "Tea", price: null, day: new Date("2024-02-01"), paid: false },
    ]);
  }
  const refusal = (text, words) =>
    assert.throws(
      () => readSales(Buffer.from(text)),
      ({ message }) => message.includes(words),
    );
  refusal(Buffer.from("item,price,day,paid\nCafé,1,2024-02-01,no", "latin1"), "utf-8");
  refusal("item,price,day,paid\nTea,1,01/02/2024,no", "A date is written as in 2024-01-31");
  refusal("Item,price,day,paid\nTea,1,2024-02-01,no", 'must have the column "Item" renamed to "item"');
  refusal("item,price,day,paid,\nTea,1,2024-02-01,no,", "each line ends in a separator");
  refusal("item;price;day;paid\nTea;1;2024-02-01;no", 'The columns seem to be separated by ";"');
});

test.run();
