// The programs of tests/programs as one project. Each states its own expectations, and marks the lines that warn.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { ROOT, Sandbox, tsconfig } from "./sandbox.mjs";

const FOLDER = join(ROOT, "tests/programs");

/** The text of each file. Tags work alike in both languages, so a JavaScript program is also built as TypeScript. */
const TEXTS = Object.fromEntries(
  readdirSync(FOLDER).flatMap((name) => {
    const text = readFileSync(join(FOLDER, name), "utf8");
    const inTypeScript = [name.replace(".js", "-in-typescript.ts"), `// @ts-nocheck\n${text}`];
    return name.endsWith(".js") ? [[name, text], inTypeScript] : [[name, text]];
  }),
);
const NAMES = Object.keys(TEXTS).filter((name) => name !== "expect.ts");

/** A package for the programs to mention. */
const SHAPES = `
export interface Point { lat: number; lng: number }
export interface Hooks { name: string; timeout?: number; nested?: { onDone(): void } }
export interface Client { url: string; connect(): void; close(): void }
export interface Envelope<T> { body: T; sender: string; send(): number }
export interface Session<T> { value: T; end(): void }
export interface Big { ${Array.from({ length: 101 }, (_, index) => `p${index}?: number`).join("; ")} }
export declare class Pool<T> { current: T; size: number; get idle(): number }
export type Event<T> = { kind: "value"; value: T; stop(): void } | { kind: "text"; value: string; stop(): void };
export interface Schema<T> { _output: T; static: T; parse(value: unknown): T }
export type Scalars<T> = { [K in keyof T as T[K] extends object ? never : K]: T[K] };
export type Saved<T> = T & { __v: number };
export type Choose<T, K extends keyof T> = { [P in K]: T[P] };`;

const expectedWarnings = NAMES.flatMap((name) =>
  TEXTS[name]
    .split("\n")
    .flatMap((line, index) =>
      [...line.matchAll(/\/\/ warns: (\S+)/g)].map(([, code]) => `${name}:${index + 1} ${code}`),
    ),
);

/** Defines a test for each program, and one for the build. `build` takes the sandbox, and must emit into out/. */
export function testPrograms(test, label, compiler, build) {
  let sandbox;
  test(`the programs build ${label}, with just the warnings that they mark`, () => {
    const config = tsconfig({ types: ["node"], lib: ["es2022", "dom", "esnext.decorators"], allowJs: true });
    sandbox = new Sandbox(
      {
        "tsconfig.json": config,
        "node_modules/shapes/package.json": { types: "index.d.ts" },
        "node_modules/shapes/index.d.ts": SHAPES,
      },
      { compiler },
    );
    for (const [name, text] of Object.entries(TEXTS)) sandbox.write({ [`src/${name}`]: text });
    const { status, output } = build(sandbox);
    assert.equal([output.match(/^.*error (?:TS|inguard).*/gm), status], [null, 0]);
    const warnings = [...output.matchAll(/^src\/(\S+:\d+):\d+ - warning inguard\((.*?)\)/gm)];
    assert.equal(warnings.map(([, place, code]) => `${place} ${code}`).sort(), expectedWarnings.toSorted());
  });
  for (const name of NAMES) test(`${name} ${label}`, () => sandbox.node(`out/${name.replace(/ts$/, "js")}`));
}
