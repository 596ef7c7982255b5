// Types that real generators write from an OpenAPI document build quietly, and what their tags state is enforced.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ROOT, Sandbox, tsconfig } from "../../support/sandbox.mjs";

const FOLDER = join(ROOT, "tests/generators");
const spec = JSON.parse(readFileSync(join(FOLDER, "shop.json"), "utf8"));

const GOOD = {
  id: 7,
  name: "💩💩💩💩",
  price: 0.01,
  discount: 0,
  weight: 1.5,
  sku: "AB/1/x",
  serial: "9007199254740993",
  contact: "a@example.org",
  page: "urn:isbn:0451450523",
  host: "example.org",
  added: "2024-01-31T09:30:00Z",
  code: "long enough",
  state: "used",
  stars: 5,
  tags: ["a"],
  sizes: [{ cm: 1 }, { cm: 2 }],
  stock: { north: 0 },
};

/** A value for each key that the document forbids. */
const BAD = {
  id: 1.5,
  name: "💩",
  price: 0,
  discount: 1,
  weight: 0.3,
  sku: "ab",
  contact: "a",
  page: "a b",
  host: "a..b",
  added: "today",
  code: "short",
  state: "old",
  stars: 6,
  tags: ["a", "b", "c", "d"],
  sizes: [{ cm: 1 }, { cm: 1 }],
};

/** How to run each, the type that it gives, and the keys about which it writes no tag or type that `BAD` would fail. */
const GENERATORS = {
  orval: {
    command: ["orval/dist/bin/orval.js", "--input", "shop.json", "--output", "src/types.ts", "--client", "fetch"],
    silent: ["id", "weight", "contact", "page", "host", "added", "sizes"],
  },
  "swagger-typescript-api": {
    command: ["swagger-typescript-api/dist/cli.mjs", "generate", "-p", "shop.json", "-o", "src", "-n", "types.ts"],
    silent: [],
  },
  "openapi-typescript": {
    command: ["openapi-typescript/bin/cli.js", "shop.json", "-o", "src/types.ts"],
    type: 'components["schemas"]["Product"]',
    silent: Object.keys(BAD).filter((key) => key !== "state"),
  },
  "json-schema-to-typescript": {
    command: ["json-schema-to-typescript/dist/src/cli.js", "-i", "product.json", "-o", "src/types.ts"],
    silent: Object.keys(BAD).filter((key) => key !== "state" && key !== "tags"),
  },
};

for (const [name, { command, type = "Product", silent }] of Object.entries(GENERATORS)) {
  for (const compiler of [6, 7]) {
    test(`${name} on TypeScript ${compiler}`, async () => {
      const sandbox = new Sandbox(
        {
          "tsconfig.json": tsconfig(),
          "shop.json": spec,
          "product.json": { $ref: "#/components/schemas/Product", components: spec.components },
          "src/main.ts": `import type { Checked } from "inguard";
            import type * as types from "./types.js";
            export const add = (product: Checked<types.${type}>) => "added";`,
        },
        { compiler },
      );
      sandbox.node(join(FOLDER, "node_modules", command[0]), ...command.slice(1));
      assert.is(sandbox.inguard("build").output, "");
      const { add } = await sandbox.import("out/main.js");
      assert.is(add({ ...GOOD, parts: [{ ...GOOD, discount: null }] }), "added");
      const passes = ([key, value]) => {
        try {
          return !!add({ ...GOOD, [key]: value });
        } catch (error) {
          assert.is(error.issues[0].path[0], key);
          return false;
        }
      };
      assert.equal(
        Object.entries(BAD)
          .filter(passes)
          .map(([key]) => key),
        silent,
      );
    });
  }
}

test.run();
