// Bytes in a bundle, minified and gzipped.
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { jobOf, writeJobs } from "./kinds/jobs.mjs";
import { EVERYDAY } from "./kinds/parsers.mjs";
import * as t from "./kinds/types.mjs";
import { BENCH, printTable } from "./shared.mjs";

function bundleOf(contents, external = []) {
  const { outputFiles } = buildSync({
    external,
    stdin: { contents, resolveDir: BENCH },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0].contents;
}

const bytes = ({ length }) => length.toLocaleString("en");
const sizeOf = (contents) => bytes(gzipSync(bundleOf(contents), { level: 9 }));

/** A module of eight schemas, each of a type of its own. */
function schemaRows() {
  const [, rows] = EVERYDAY;
  const options = t.object({ host: t.string(1), port: t.int(1, 65535), secure: t.optional(t.boolean) });
  const jobs = [
    ...EVERYDAY.filter((job) => job === rows || job.type !== rows.type),
    jobOf("options", options, "schema"),
  ];
  writeJobs("sizes", jobs);
  writeJobs(
    "sizes-bare",
    jobs.map((job) => ({ ...job, options: "{ jsonSchema: false }" })),
  );
  const all = (file) => `export * from "./out/${file}.mjs";`;
  return [
    ["eight small schemas", sizeOf(all("sizes/inguard"))],
    ["the same with `jsonSchema: false`", sizeOf(all("sizes-bare/inguard"))],
    ["the same in Valibot", sizeOf(all("sizes/Valibot"))],
    ["eight small schemas: their own code, not gzipped", bytes(bundleOf(all("sizes/inguard"), ["inguard"]))],
  ];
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
      ...schemaRows(),
      ["all of the runtime", sizeOf('export * from "inguard/runtime/2";')],
    ],
  );
}
