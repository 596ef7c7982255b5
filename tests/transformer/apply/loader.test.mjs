// The loader keeps the user's code on its lines, since the next loader may not follow a source map.
import { transformSync } from "@babel/core";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Sandbox, tsconfig } from "../../support/sandbox.mjs";

const SOURCE = `import { check, to, type Int } from "inguard";
export function read(text: string, n: Int) {
  const lines = [lineOfCaller()];
  const count = to<Int>(
    text,
  );
  lines.push(lineOfCaller());
  check<Int>(
    count + n,
    "total",
  );
  return [...lines, lineOfCaller()];
}
const lineOfCaller = () => Number(/:(\\d+):\\d+\\)?$/.exec(new Error().stack!.split("\\n")[2]!)![1]);
`;

test("code runs on the line where it was written, after a guard and after calls of several lines", async () => {
  const sandbox = new Sandbox({ "tsconfig.json": tsconfig(), "src/main.ts": SOURCE });
  let guarded;
  const context = {
    resourcePath: sandbox.path("src/main.ts"),
    getOptions: () => ({}),
    addDependency() {},
    callback: (_, code) => (guarded = code),
  };
  sandbox.require("inguard/loader").call(context, SOURCE);
  const stripped = transformSync(guarded, {
    filename: "main.ts",
    presets: [sandbox.require("@babel/preset-typescript")],
    retainLines: true,
    configFile: false,
  });
  sandbox.write({ "main.js": stripped.code });
  const { read } = await sandbox.import("main.js");
  assert.equal(read("7", 1), [3, 7, 12]);
  assert.throws(() => read("7", 0.5), /`n` must be an integer/);
});

test.run();
