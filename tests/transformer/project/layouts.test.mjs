// In random layouts, the graph finds every file that the compiler does, and a cached slice gives the guards of the whole
// program, before and after each type is edited in place. Set SEED to try others.
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { GLOBAL_LAYOUTS, LAYOUTS } from "../../support/layouts.mjs";
import { comparing } from "../../support/reference.mjs";
import { Sandbox, tsconfig } from "../../support/sandbox.mjs";

const seed = Number(process.env.SEED ?? 1);
const ROUTES = [
  ...Object.entries(LAYOUTS).map(([name, layout]) => ({ name, layout })),
  ...Object.entries(GLOBAL_LAYOUTS).map(([name, layout]) => ({ name, layout, isGlobal: true })),
];
const PER_PROJECT = 4;

/** The routes in a random order, and for each whether its type starts out with a rule. */
const [order, hasRule] = fc.sample(
  fc.noBias(
    fc.tuple(
      fc.shuffledSubarray(ROUTES, { minLength: ROUTES.length }),
      fc.array(fc.boolean(), { minLength: ROUTES.length, maxLength: ROUTES.length }),
    ),
  ),
  { seed, numRuns: 1 },
)[0];

function textAtEnd({ n, isGlobal }, type) {
  return isGlobal ? `export {};\ndeclare global { type Size${n} = ${type}; }` : `export type Size${n} = ${type};`;
}

function write(sandbox, folder, routes) {
  const all = (field) => Object.assign({}, ...routes.map((route) => route[field]));
  const types = routes.flatMap((route) => route.types ?? []);
  const options = { module: "preserve", lib: ["es2022"], rootDir: ".", jsx: "preserve", paths: all("paths"), types };
  const files = {
    "package.json": { imports: all("imports") },
    "tsconfig.json": tsconfig({ ...options, ...all("options") }),
    "node_modules/.keep": "",
    ...all("files"),
  };
  for (const route of routes) {
    const { n, specifier, end, startsWithRule } = route;
    files[end] = textAtEnd(route, startsWithRule ? 'import("inguard").Int' : "1 | 2");
    const imports = specifier ? `import type { Size${n} } from "${specifier}";` : "";
    files[`src/${n}-guard.ts`] = `${imports}\nexport const f = (size: Size${n}) => size;`;
    files[`src/${n}-test.ts`] = `import { is } from "inguard";\n${imports}\nexport const g = is<Size${n}>(1);`;
  }
  sandbox.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text])));
  for (const [link, target] of Object.entries(all("links"))) {
    mkdirSync(dirname(sandbox.path(folder, link)), { recursive: true });
    symlinkSync(sandbox.path(folder, target), sandbox.path(folder, link));
  }
}

const sandboxes = [6, 7].map((compiler) => new Sandbox({}, { compiler, isUnbundled: true }));

for (let start = 0; start < order.length; start += PER_PROJECT) {
  const routes = order.slice(start, start + PER_PROJECT).map(({ name, layout, isGlobal }, index) => {
    const n = `n${index}`;
    return { name, n, isGlobal, startsWithRule: hasRule[start + index], ...layout(n) };
  });
  const sandbox = sandboxes[(seed + start / PER_PROJECT) % 2];

  test(`seed ${seed}: ${routes.map(({ name }) => name).join("; ")}`, async () => {
    const { Workspace, expected, through } = comparing(sandbox);
    const folder = `case${start}`;
    write(sandbox, folder, routes);
    const paths = routes.flatMap(({ n }) =>
      ["guard", "test"].map((kind) => sandbox.path(folder, `src/${n}-${kind}.ts`)),
    );
    const watching = new Workspace();
    for (const edited of [undefined, ...routes]) {
      if (edited) sandbox.write({ [`${folder}/${edited.end}`]: textAtEnd(edited, 'import("inguard").Probability') });
      // Nothing is summed up of files that were saved a moment ago.
      await sleep(25);
      const { results, files } = expected(sandbox.path(folder, "tsconfig.json"), paths);
      const building = new Workspace({}, "once");
      assert.equal(through(building, paths), results, `a build, after an edit to ${edited?.name}`);
      building.close();
      watching.refresh();
      assert.equal(through(watching, paths), results, `a watcher, after an edit to ${edited?.name}`);
      if (edited) assert.match(results[2 * routes.indexOf(edited)][0], "size <= 1", `a guard through ${edited.name}`);

      const { graph } = watching.projectOf(paths[0]);
      const unknown = files.filter((file) => file.startsWith(sandbox.path(folder)) && !graph.knows(file, paths[0]));
      assert.equal(unknown, [], "the graph knows of each file that the compiler reads");
    }
    watching.close();
  });
}

test.run();
