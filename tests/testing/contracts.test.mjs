// `testContract`: planted mistakes are caught with minimal calls, and mended functions pass.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, IMPORTS, load } from "../support/compile.mjs";

const seed = Number(process.env.SEED ?? 1);
const TEST = `import * as fc from "fast-check"; import { testContract } from "inguard/test"; const seed = ${seed};`;

/** What each of these calls rejects with, if it does. They stand in another module than the functions. */
function outcomes(functions, calls, settings) {
  const main = `${TEST} import * as m from "./functions.js";\nexport const all = [${calls.map((call) => `() => ${call}`).join(",\n")}];`;
  const { all } = load({ "main.ts": main, "functions.ts": IMPORTS + functions }, settings);
  return all.reduce(async (earlier, run) => [...(await earlier), await run().catch((error) => error)], []);
}

const STATISTICS = `
  type Score = number & Between<-1000, 1000>;
  const sum = (xs: readonly number[]) => xs.reduce((a, b) => a + b, 0);
  const squares = (xs: readonly number[]) => sum(xs.map((x) => (x - sum(xs) / xs.length) ** 2));

  export function logit(p: Probability): Finite { return Math.log(p / (1 - p)); }
  export function logitMended(p: BernoulliParameter): Finite { return Math.log(p) - Math.log1p(-p); }

  export function mean(xs: Score[]): Finite { return sum(xs) / xs.length; }
  export function meanMended(xs: NonEmptyArray<Score>): Finite { return sum(xs) / xs.length; }

  export function variance(xs: NonEmptyArray<Score>): NonNegative { return squares(xs) / (xs.length - 1); }
  export function varianceMended(xs: Score[] & MinLength<2>): NonNegative { return squares(xs) / (xs.length - 1); }

  export function entropy(ps: Probability[] & SumsTo<1>): Finite { return -sum(ps.map((p) => p * Math.log2(p))); }
  export function entropyMended(ps: Probability[] & SumsTo<1>): Finite { return -sum(ps.map((p) => p && p * Math.log2(p))); }

  /** @requires hits <= trials */
  export async function rate(hits: NonNegativeInt, trials: NonNegativeInt): Promise<Probability> { return hits / trials; }
  /** @requires hits <= trials */
  export async function rateMended(hits: NonNegativeInt, trials: PositiveInt): Promise<Probability> { return hits / trials; }`;

test("five planted mistakes are caught with minimal calls, and the mended functions pass", async () => {
  const minimal = {
    logit: /^m\.logit\([01]\)$/,
    mean: /^m\.mean\(\[\]\)$/,
    variance: /^m\.variance\(\[0\]\)$/,
    entropy: /^m\.entropy\(\[(0, 1|1, 0)\]\)$/,
    rate: /^m\.rate\(0, 0\)$/,
  };
  const names = Object.keys(minimal);
  const calls = [...names, ...names.map((name) => `${name}Mended`)].map((name) => `testContract(m.${name}, { seed })`);
  const errors = await outcomes(STATISTICS, calls);
  names.forEach((name, index) => {
    const { call, message, cause } = errors[index];
    assert.match(call, minimal[name]);
    assert.is(cause.argument, "return value");
    for (const part of [`${call} failed.`, cause.message, `seed: ${seed}`]) assert.ok(message.includes(part), message);
  });
  assert.equal(
    errors.slice(names.length),
    names.map(() => undefined),
  );
});

const FUNCTIONS = `
  const isOdd = (n: number) => n % 2 !== 0;
  export function odd(n: Int & Satisfies<typeof isOdd>) { if (n % 2 === 0) throw new Error("even"); }
  export function plain(n: number, text = "") { if (Number.isNaN(n)) throw "not a number"; }
  /** @ensures result >= n */
  export function twice(n: Int & Between<-5, 5>) { return n * 2; }
  export function sorts(xs: PositiveInt[]) { if (xs.splice(0).length > 1) throw new Error("many"); }
  export function options({ n, label }: { n: PositiveInt; label?: string }, ...more: Probability[]) { if (n > 2 && more.length > 0) throw new Error("big"); }
  export function* count(n: Int & Between<0, 9>): Generator<PositiveInt> { yield n; }
  export const scaler = { factor: 2, scale(p: Probability): Probability { return p * this.factor; } };
  export function calls(f: (n: number) => number, n: Int): Int { return f(n); }
  /** @requires n === 123456 */
  export function picky(n: Int) {}
  /** @requires n >= 0 */
  export function down(n: Int & Between<0, 3>): void { down(n - 1); }
  /** @requires n % 2 === 0 */
  export function halve(n: Int & Between<0, 8>): void { if (n > 0) halve(n / 2); }
  export function inner(n: Int) { check<PositiveInt>(n); }
  export function successes(data: DichotomousData<"success">, success: Category) { if (!data.includes(success as never)) throw new Error(); }
  export const typed: (p: Probability) => Finite = (p) => 1 / p;`;

test("each form of function is called as its signature says", async () => {
  const expected = {
    "m.odd": undefined,
    "m.plain": "m.plain(NaN)",
    "m.twice": "m.twice(-1)",
    "m.sorts": "m.sorts([1, 1])",
    "m.options": "m.options({ n: 3 }, 0)",
    "m.count": "m.count(0)",
    "m.scaler.scale": "m.scaler.scale(1)",
    "m.down": "m.down(0)",
    "m.halve": "m.halve(2)",
    "m.inner": "m.inner(0)",
    "m.successes": undefined,
    "m.typed": "m.typed(0)",
  };
  const errors = await outcomes(
    FUNCTIONS,
    Object.keys(expected).map((name) => `testContract(${name}, { seed })`),
  );
  assert.equal(
    errors.map((error) => error?.call ?? error?.message),
    Object.values(expected),
  );
});

test("the options take arbitraries by name, and fast-check's own", async () => {
  const [given, key, example, unknown, picky] = await outcomes(FUNCTIONS, [
    "testContract(m.calls, { seed, arbitraries: { f: fc.constant((n: number) => n) } })",
    "testContract(m.options, { seed, arbitraries: { n: fc.constant(2) } })",
    "testContract(m.twice, { numRuns: 1, examples: [[-3]], endOnFailure: true })",
    "testContract(m.twice, { arbitraries: { k: fc.nat() } })",
    "testContract(m.picky, { seed, numRuns: 10 })",
  ]);
  assert.equal([given, key, example.args], [undefined, undefined, [-3]]);
  assert.match(unknown.message, "has no parameter `k`. Its parameters are: n.");
  assert.match(picky.message, /refused \d+ calls by its @requires/);
});

test("the seed and the path repeat a failure", async () => {
  const { run } = load(
    `${TEST} const f = (n: PositiveInt): Int & Max<500> => n; export const run = (options?: {}) => testContract(f, options);`,
  );
  const first = await run().catch((error) => error);
  const again = await run({ seed: first.seed, path: first.path, endOnFailure: true }).catch((error) => error);
  assert.equal([first.call, again.call], ["f(501)", "f(501)"]);
});

test('under mode: "warn", a warning about the result is a failure', async () => {
  const calls = ["testContract(m.rate, { seed })", "testContract(m.rateMended, { seed })"];
  const [planted, mended] = await outcomes(STATISTICS, calls, { options: { mode: "warn" } });
  assert.equal([planted.call, mended], ["m.rate(0, 0)", undefined]);
});

test("the build says what cannot be tested", () => {
  const found = (code, options) => {
    const { errors, warnings } = compile(`${TEST} ${code}`, { options });
    return [...errors.map((error) => error.code), ...warnings];
  };
  assert.equal(found("testContract((f: () => void) => f());"), ["cannot-generate"]);
  assert.equal(found("testContract(JSON.parse('') as any);"), ["missing-type-argument"]);
  assert.equal(found("testContract((n: Int): Int => n);", { mode: "off" }), ["unenforced-rule"]);
});

test.run();
