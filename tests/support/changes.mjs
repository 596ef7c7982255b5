// A small project whose guards come by every route that a type can take, and the changes that people make to one.
import { existsSync, renameSync, rmSync } from "node:fs";
import { tsconfig } from "./sandbox.mjs";

const MAIN = `import type { Max } from "inguard";
import type { Aliased } from "@/aliased";
import type { LIMIT } from "./constants.js";
import type { Box, Installed, Local } from "./types.js";
type Added = Box extends { g: infer G } ? G : number;
export const f = (a: Local, b: Global, c: Installed, d: number & Max<typeof LIMIT>, e: Aliased, g: Added) => [a, b, c, d, e];`;

const limit = (most) => `number & import("inguard").Max<${most}>`;
const exported = (name, most) => `export type ${name} = ${limit(most)};`;

/** Each route has two places for its file, and says what the file holds for a given limit. */
const ROUTES = {
  local: [["src/local.ts", "src/local.d.ts"], (most) => exported("Local", most)],
  global: [
    ["src/globals.ts", "src/more/globals.ts"],
    (most) => `export {};\ndeclare global { type Global = ${limit(most)}; }`,
  ],
  aliased: [["src/first/aliased.ts", "src/second/aliased.ts"], (most) => exported("Aliased", most)],
};

const configOf = (folder, entry) => ({
  "tsconfig.json": tsconfig({ lib: ["es2022"], module: "preserve", paths: { "@/*": [`./src/${folder}/*`] } }, entry),
});
const constantIs = (most) => `export const LIMIT = ${most};`;
const packageOf = (most) => ({
  "node_modules/limits/inner.d.ts": exported("Installed", most),
  "node_modules/limits/index.d.ts": 'export * from "./inner.js";',
  "node_modules/limits/package.json": { name: "limits", version: `1.0.${most}`, peerDependencies: { inguard: "*" } },
});

export const FIRST_FILES = {
  "src/main.ts": MAIN,
  "src/types.ts": 'export type * from "./local.js";\nexport type * from "limits";\nexport interface Box {}',
  ...Object.fromEntries(Object.values(ROUTES).map(([[path], text]) => [path, text(1)])),
  ...configOf("first", {}),
  "src/constants.ts": constantIs(1),
  ...packageOf(1),
};

/** The changes that can be made to the project as it stands, by their descriptions. `most` is a limit not used before. */
export function changesTo(sandbox, most) {
  const has = (path) => existsSync(sandbox.path(path));
  const remove = (path) => () => rmSync(sandbox.path(path), { recursive: true });
  const write = (files) => () => sandbox.write(files);
  const changes = {};

  // This file is replaced whole. Read while empty, it would be an error, which babel-loader does not try again.
  changes["edit the constant"] = () => {
    sandbox.write({ "constants.new": constantIs(most) });
    renameSync(sandbox.path("constants.new"), sandbox.path("src/constants.ts"));
  };

  for (const [places, text] of Object.values(ROUTES)) {
    const [path, other] = has(places[1]) ? [...places].reverse() : places;
    if (!has(path)) {
      for (const place of places) changes[`create ${place}`] = write({ [place]: text(most) });
      continue;
    }
    changes[`edit ${path}`] = write({ [path]: text(most) });
    changes[`empty ${path}`] = write({ [path]: "export {};" });
    changes[`delete ${path}`] = remove(path);
    changes[`rename ${path} to ${other}`] = () => {
      sandbox.write({ [other.replace(/[^/]*$/, ".keep")]: "" });
      renameSync(sandbox.path(path), sandbox.path(other));
    };
  }

  const augmenting = `declare module "./types.js" { interface Box { g: ${limit(most)} } }\nexport {};`;
  changes["augment a type in a file that nothing imports"] = write({ "src/augment.ts": augmenting });
  if (has("src/augment.ts")) changes["delete that file"] = remove("src/augment.ts");
  if (has("node_modules/limits"))
    changes["edit the package in place"] = write({ "node_modules/limits/inner.d.ts": exported("Installed", most) });
  changes["install the package, or another version"] = write(packageOf(most));
  if (has("node_modules/limits")) changes["remove the package"] = remove("node_modules/limits");

  const { paths, plugins } = JSON.parse(sandbox.read("tsconfig.json")).compilerOptions;
  const [folder, otherFolder] = paths["@/*"][0].includes("first") ? ["first", "second"] : ["second", "first"];
  changes[`point the alias to ${otherFolder}`] = write(configOf(otherFolder, plugins[0]));
  const mode = plugins[0].mode === "warn" ? "throw" : "warn";
  changes[`set mode to ${mode}`] = write(configOf(folder, { mode }));
  return changes;
}

/** What tells one set of the project's guards from another, however a tool has printed them. */
export const guardsIn = (code) =>
  [...(code.match(/\b[a-g] <= \d+/g) ?? []), /\bthrow\b.*GuardError/.test(code) ? "throws" : "does not throw"].join(
    ", ",
  );
