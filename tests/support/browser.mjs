import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { testIf } from "./newer-tools.mjs";

const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
  ["chromium", "chromium-browser"].map((name) => join(folder, name)),
);
const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);

/** Defines a test that is given a page of Chromium. */
export function testInChromium(test, name, body) {
  const define = testIf(test, executablePath, "there is no chromium on PATH or in CHROMIUM");
  define(name, async () => {
    const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    try {
      await body(await browser.newPage());
    } finally {
      await browser.close();
    }
  });
}
