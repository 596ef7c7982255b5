// A project whose guards depend on many things, and the edits that change each of them.
import { tsconfig } from "./sandbox.mjs";

const TYPES = ["number", 'import("inguard").Int', 'import("inguard").Probability', 'import("inguard").PositiveInt'];
const declaring = (start) => TYPES.map((type) => `${start} = ${type};\n`);
const config = (target, entry) =>
  tsconfig({ module: "preserve", lib: ["es2022"], rootDir: ".", paths: { "@/*": [`./${target}/*`] } }, entry);
const manifest = (types) => ({ name: "units", exports: { ".": { types } } });

/** The states that each file can have. In `undefined`, it is deleted. */
export const STATES = {
  "src/one.ts": [...declaring("export type Size"), "/** @integer */\nexport type Size = number;\n"],
  "src/two.ts": declaring("export type Size"),
  "src/barrel.ts": [
    'export * from "./one";',
    'export type { Size } from "./two";',
    'export type { Size } from "units";',
    'export type { Size } from "@/size";',
    "export type Size = number;",
  ],
  "src/near.ts": [undefined, ...declaring("export type Size")],
  "src/near/index.ts": declaring("export type Size"),
  "src/globals.d.ts": [undefined, ...TYPES.map((type) => `interface Ambient { n: ${type} }\n`)],
  "src/augment.ts": [
    undefined,
    ...TYPES.map((type) => `declare module "./box" { interface Box { n: ${type} } }\nexport {};\n`),
  ],
  "src/values.ts": TYPES.map((type) => `export const make = () => 1 as ${type};\n`),
  "left/size.ts": declaring("export type Size"),
  "right/size.ts": declaring("export type Size"),
  "tsconfig.json": [
    config("left"),
    config("right"),
    config("left", { mode: "warn" }),
    config("left", { types: "all" }),
  ],
  "node_modules/units/package.json": [manifest("./a.d.ts"), manifest("./b.d.ts")],
  "node_modules/units/a.d.ts": declaring("export type Size"),
  "node_modules/units/b.d.ts": declaring("export type Size"),
};

/** The files whose guards are compared. */
export const USERS = {
  "src/by-barrel.ts": 'import type { Size } from "./barrel";\nexport const f = (size: Size) => size;\n',
  "src/by-folder.ts": 'import type * as near from "./near";\nexport const f = (sizes: near.Size[]) => sizes;\n',
  "src/by-alias.ts": 'export const f = (size: import("@/size").Size) => size;\n',
  "src/by-package.ts": 'import type { Size } from "units";\nexport const f = (size: Size) => size;\n',
  "src/by-global.ts": "export const f = (ambient: Ambient) => ambient;\n",
  "src/by-box.ts": 'import type { Box } from "./box";\nexport const f = (box: Box) => box;\n',
  "src/by-value.ts": 'import { make } from "./values";\nexport const f = (size: ReturnType<typeof make>) => size;\n',
};

export const FIXED = { "src/box.ts": "export interface Box {}\n", "src/ambient.d.ts": "interface Ambient {}\n" };

/** What a host may be given besides the config. */
export const HOST_OPTIONS = [{}, {}, {}, { mode: "warn" }, { types: "all" }];
