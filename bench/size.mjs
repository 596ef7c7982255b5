// Bytes in a bundle, minified and gzipped.
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { BENCH, printTable } from "./shared.mjs";

function sizeOf(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: BENCH },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length.toLocaleString("en");
}

const SCALARS = {
  inguard: 'export { scalars } from "./out/inguard.mjs";',
  "ts-runtime-checks": 'export { scalars } from "./out/ts-runtime-checks.mjs";',
  typia: 'export { scalars } from "./out/typia.mjs";',
  Valibot: `import * as v from "valibot";
    const count = v.pipe(v.number(), v.safeInteger(), v.minValue(1)), share = v.pipe(v.number(), v.minValue(0), v.maxValue(1));
    export const scalars = (n, p) => v.parse(count, n) * v.parse(share, p);`,
  Zod: `import * as z from "zod";
    const count = z.int().min(1), share = z.number().min(0).max(1);
    export const scalars = (n, p) => count.parse(n) * share.parse(p);`,
};

export function size() {
  printTable(
    "Bytes, minified and gzipped",
    ["", "bytes"],
    [
      ...Object.entries(SCALARS).map(([name, code]) => [`two scalars, ${name}`, sizeOf(code)]),
      ["nested options, inguard", sizeOf('export { options } from "./out/inguard.mjs";')],
      ["all of `inguard/runtime`", sizeOf('export * from "inguard/runtime";')],
      [
        "that and all of `inguard`",
        sizeOf(
          'export * from "inguard/runtime"; export { GuardError, isGuardError, describe, onWarning, check as a, is as b, issues as c, to as d, canBe as e, schema as f, assertGuarded } from "inguard";',
        ),
      ],
    ],
  );
}
