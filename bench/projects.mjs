// The generated projects that builds are timed on.
import { Sandbox, tsconfig } from "../tests/support/sandbox.mjs";

/** A module of some forty lines that uses the one before it. Some have rules where the others have `number`. */
function moduleText(index, { every, wrappers }) {
  const guarded = index % every === 0 && every < Infinity;
  const [count, share] = guarded
    ? [wrappers ? "Coerce<PositiveInt>" : "PositiveInt", "Probability"]
    : ["number", "number"];
  const previous = index % 50 ? `import { score${index - 1}, type Item${index - 1} } from "./m${index - 1}.js";\n` : "";
  return `${guarded ? `import type { ${wrappers ? "Coerce, " : ""}PositiveInt, Probability } from "inguard";\n` : ""}${previous}
export interface Item${index} {
  id: ${count};
  name: string;
  weight: ${share};
  tags: string[];
  owner?: { name: string; level: ${count} };
}

export function score${index}(n: ${count}, bias: ${share}): number {
  return ${previous ? `score${index - 1}(1, 0.5)` : "1"} + n * bias;
}

export function heaviest${index}(items: Item${index}[], limit: ${count} = 10): Item${index}[] {
  const named = items.filter((item) => item.name.length > 0 && item.tags.includes("live"));
  return named.sort((a, b) => b.weight - a.weight).slice(0, limit);
}

export class Store${index} {
  private readonly items = new Map<string, Item${index}>();
  ${previous ? `related: Item${index - 1}[] = [];` : ""}

  add(item: Item${index}): void {
    this.items.set(item.name.toLowerCase(), { ...item, tags: [...new Set(item.tags)] });
  }

  async summary(prefix: string): Promise<Record<string, number>> {
    const totals: Record<string, number> = {};
    for (const [key, { weight, id }] of this.items) {
      if (key.startsWith(prefix)) totals[key] = await Promise.resolve(score${index}(id, weight));
    }
    return totals;
  }
}
`;
}

const VITE_CONFIG = `const plugins = process.env.PLAIN ? [] : [(await import("inguard/vite")).default()];
export default { plugins, logLevel: "warn", build: { lib: { entry: "src/index.ts", formats: ["es"] } } };`;

/** One module in `every` has rules. The modules import each other in chains of fifty. */
export function project({ files = 600, compiler = 6, every = 5, wrappers = false }) {
  const indexes = Array.from({ length: files }, (_, index) => index);
  return new Sandbox(
    {
      ...Object.fromEntries(indexes.map((index) => [`src/m${index}.ts`, moduleText(index, { every, wrappers })])),
      "src/index.ts": indexes.map((index) => `export * from "./m${index}.js";`).join("\n"),
      "tsconfig.json": tsconfig(),
      "plain.json": tsconfig({ plugins: [] }),
      "vite.config.js": VITE_CONFIG,
    },
    { compiler },
  );
}
