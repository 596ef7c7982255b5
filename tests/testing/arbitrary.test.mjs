// `arbitrary<T>()`: its values are valid, reach the edges and shrink within the type.
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, load } from "../support/compile.mjs";
import { sampleTypes } from "../support/model.mjs";

const seed = Number(process.env.SEED ?? 1);
const TEST = 'import { arbitrary } from "inguard/test";';
const sample = (values, numRuns = 100) => fc.sample(values, { seed, numRuns });

/** For each type, its arbitrary and its guard. */
function made(types, declarations = "") {
  const pairs = types.map((type) => `{ values: arbitrary<${type}>(), accepts: (x: unknown) => is<${type}>(x) }`);
  return load(`${TEST}\n${declarations}\nexport const all = [${pairs.join(",\n")}];`).all;
}

/** The smallest value for which a test fails, and all that were tried on the way. */
function smallest(values, fails) {
  const tried = [];
  const property = fc.property(values, (value) => (tried.push(value), !fails(value)));
  return { value: fc.check(property, { seed }).counterexample?.[0], tried };
}

test("on random types, values pass the guard and an independent model of it, as do their shrinks", () => {
  const { types, declarations } = sampleTypes(150, 0);
  const lines = declarations.split("\n");
  const spelledOut = (source) =>
    source.replace(/Node\d+/g, (name) =>
      spelledOut(lines.find((line) => line.startsWith(`type ${name} `)).replaceAll(name, "")),
    );
  // The model's classes have methods, which cannot be made, and it knows only one email address.
  const plain = types.filter(({ source }) => !/Class|Holder/.test(spelledOut(source)));
  const knowsOneValue = ({ source }) => spelledOut(source).includes("email");
  assert.ok(plain.length > 80);
  made(
    plain.map(({ source }) => source),
    declarations,
  ).forEach(({ values, accepts }, index) => {
    let calls = 0;
    const { tried } = smallest(values, () => ++calls > 30 && calls % 3 === 0 && calls < 90);
    for (const value of tried)
      assert.ok(
        accepts(value) && (knowsOneValue(plain[index]) || plain[index].accepts(value)),
        `${plain[index].source}: ${fc.stringify(value)}`,
      );
  });
});

test("both ends of random ranges and lengths are reached within a hundred values", () => {
  const ranges = sample(fc.tuple(fc.integer({ min: -1e6, max: 1e6 }), fc.integer({ min: 1, max: 1e6 })), 12);
  const cases = ranges.flatMap(([low, width]) => {
    const [high, short, long] = [low + width, Math.abs(low) % 20, 20 + (width % 30)];
    const lengths = `MinLength<${short}> & MaxLength<${long}>`;
    return [
      [`number & Between<${low / 8}, ${high / 8}>`, [low / 8, high / 8]],
      [`Int & Above<${low - 1}> & Below<${high + 1}>`, [low, high]],
      [`number & MultipleOf<0.01> & Between<${low / 100}, ${high / 100}>`, [low / 100, high / 100]],
      [`bigint & Between<${low}n, ${high}n>`, [BigInt(low), BigInt(high)]],
      [`string & ${lengths}`, [short, long]],
      [`Int[] & ${lengths}`, [short, long]],
    ];
  });
  made(cases.map(([type]) => type)).forEach(({ values }, index) => {
    const [type, ends] = cases[index];
    const seen = sample(values).map((value) => value.length ?? value);
    assert.equal([seen.reduce((a, b) => (a < b ? a : b)), seen.reduce((a, b) => (a > b ? a : b))], ends, type);
  });
});

test("about half of all values are edges, on whichever side of zero a range lies", () => {
  for (const [low, high] of [
    [-3, -2],
    [2, 3],
  ]) {
    const [{ values }] = made([`number & Between<${low}, ${high}>`]);
    const share = sample(values, 2000).filter((value) => value === low || value === high).length / 2000;
    assert.ok(share > 0.45 && share < 0.7, `${share} of the values are ${low} or ${high}`);
  }
});

const DECLARATIONS = `
  const isEven = (n: number) => n % 2 === 0;
  enum Bits { A = 1 << 0, B = 1 << 1, C = 1 << 4 }
  enum Colour { Red = "red", Green = "green" }
  type Json = null | boolean | Finite | string | Json[] | { [key: string]: Json };
  type Expression = { op: "add"; left: Expression; right: Expression } | { op: "number"; value: Int };
  interface Link { value: Int; next?: Link }
  class Point { x: Finite = 0; y: Finite = 0 }
  interface Tagged {
    /** @minLength 3 @pattern ^[A-Z]+$ */
    code: string;
    /** @uniqueItems @minItems 2 */
    points: { x: 0 | 1 }[];
  }`;

const FORMATS = "email url uri uri-reference uuid date date-time time duration hostname ipv4 ipv6".split(" ");

const HARD = [
  ...FORMATS.map((name) => `string & Format<"${name}">`),
  ..."Finite Positive NonNegative Negative Int PositiveInt NonNegativeInt Probability Infinite NotANumber NonEmptyString ValidDate Present Flag".split(
    " ",
  ),
  ..."Probabilities BayesFactors LogBayesFactors BayesFactorScale LogBase BernoulliParameter DirichletParameters BetaParameters".split(
    " ",
  ),
  ..."HaldaneParameters MultinomialParameters Strings Category CategoricalData Categories".split(" "),
  ..."Bits Colour Json Expression Link Point Tagged Date RegExp URL symbol unknown object".split(" "),
  "number & Above<0.5> & Below<0.5000000001>",
  "Int & MultipleOf<1000003> & MultipleOf<7> & Min<1>",
  "bigint & MultipleOf<3n> & Below<-10n>",
  "Int & Satisfies<typeof isEven>",
  'string & Pattern<"^[a-f]+$"> & Length<64>',
  'string & Pattern<"^(?=.*[A-Z])(?=.*\\\\d).{8,}$">',
  'string & Pattern<"^\\\\bab?c$", "i">',
  'string & Pattern<"^\\\\p{Lu}\\\\p{Ll}+$">',
  "`user-${number}`",
  "Uppercase<string>",
  "(Int & Between<1, 20>)[] & Unique & Length<20>",
  "boolean[] & Unique",
  "Probability[] & SumsTo<1> & Length<50>",
  "(Int & Between<1, 6>)[] & SumsTo<100>",
  "Finite[] & SumsTo<0>",
  "[Probability, Probability] & SumsTo<1>",
  "MultinomialParameters & MinLength<3>",
  "Float64Array & Each<Probability> & SumsTo<1>",
  "Float32Array & Each<Positive>",
  "Int8Array & Each<Int & Min<100>> & MinLength<1>",
  "BigUint64Array",
  "[number, number, ...number[]] & Each<Probability>",
  "[number, number, number, number] & Each<Int & Between<500, 600>>",
  "[Int, string?]",
  "Set<Probability> & MinLength<3>",
  "Map<NonEmptyString, Int> & Length<2>",
  'Record<string & Pattern<"^x-">, Int> & MinLength<2>',
  "{ a: Int; [key: string]: number } & MaxLength<2>",
  "{ a: Int } & { b: Probability } & Exact",
  "{ n: Int; onDone?: () => void }",
  "Table<{ id: PositiveInt; p?: Probability }>",
  'Vector<number, "forbid">',
  "Int & Warn<Max<5>>",
  'Secret<Describe<Coerce<Default<PositiveInt, 1>>, "a count">>',
  "Strip<{ ids: Separated<Int[]>; rest: Unchecked<string> }>",
  "Sampled<Probability[]> & MinLength<20>",
];

test("every rule, wrapper and statistical type has valid values, and more than one if it can", () => {
  made(HARD, DECLARATIONS).forEach(({ values, accepts }, index) => {
    const type = HARD[index];
    let drawn;
    try {
      drawn = sample(values);
    } catch (error) {
      assert.unreachable(`${type}: ${error.message}`);
    }
    for (const value of drawn) assert.ok(accepts(value), `${type}: ${fc.stringify(value)}`);
    if (!/^(?:NotANumber|object)$/.test(type)) assert.ok(new Set(drawn.map(fc.stringify)).size > 1, type);
  });
});

test("a failure shrinks to the smallest value of the type that has it", () => {
  const [count, share, list, tree] = made(
    ["Int & Min<10>", "Probability", "NonEmptyArray<PositiveInt>", "Expression"],
    DECLARATIONS,
  );
  assert.is(smallest(count.values, (n) => n > 1234).value, 1235);
  assert.is(smallest(count.values, () => true).value, 10);
  assert.is(smallest(share.values, (p) => p > 0.25).value, 1);
  assert.is(smallest(share.values, (p) => p > 0.31 && p < 0.6).value.toString().length, 3);
  assert.equal(smallest(list.values, (xs) => xs.length > 2).value, [1, 1, 1]);
  const leaf = { op: "number", value: 0 };
  assert.equal(smallest(tree.values, ({ op }) => op === "add").value, { op: "add", left: leaf, right: leaf });
});

test("a predicate that refuses nearly everything is a clear error", () => {
  const [{ values }] = made(
    ['string & Satisfies<typeof isKey, "the key">'],
    'const isKey = (s: string) => s === "open sesame";',
  );
  assert.throws(() => sample(values), /2000 values in a row, and none was the key/);
});

test("a type that cannot be made is a build error that names the part", () => {
  for (const [type, part] of [
    ["{ run(): void }", "a function"],
    ["Promise<number>", "an instance of Promise"],
    ["Instance<Tank>", "an instance of Tank"],
    ["Tank[]", "an instance of Tank"],
    ["Loop", "a recursive type whose values never end"],
    ['string & Pattern<"(a)\\\\1">', "text for a pattern that has a backreference"],
  ]) {
    const { errors } = compile(`${TEST} class Tank { fill() {} } interface Loop { next: Loop } arbitrary<${type}>();`);
    assert.equal(
      errors.map(({ code, message }) => [code, message.split(". ")[0]]),
      [["cannot-generate", `arbitrary() cannot make ${part}`]],
    );
  }
});

test("without the build, it says so", () => {
  assert.throws(compile(`${TEST} arbitrary<Int>();`, { plain: true }).load, /arbitrary\(\) was not replaced/);
});

test("a Unique list stays unique while it shrinks", () => {
  const [few, full] = made(["PositiveInt[] & Unique & Length<3>", "(Int & Between<1, 300>)[] & Unique & Length<300>"]);
  assert.equal(smallest(few.values, () => true).value.toSorted(), [1, 2, 3]);
  // Every simpler element is a repeat here, and offering them all would use up the allowed refusals.
  assert.ok(full.accepts(smallest(full.values, () => true).value));
});

test("a long list shrinks by halves, and not by one element at a time", () => {
  const [{ values }] = made(["true[] & MaxLength<500>"]);
  let hasFailed = false;
  const { value, tried } = smallest(values, ({ length }) => {
    hasFailed ||= length === 500;
    return hasFailed && length > 0;
  });
  const steps = tried.length - tried.findIndex(({ length }) => length === 500);
  assert.equal(value, [true]);
  assert.ok(steps < 50, `It took ${steps} steps.`);
});

test("values are made for the rarer types too", () => {
  const types = [
    "bigint & Above<1n> & Below<20n> & MultipleOf<3n>",
    "bigint & Min<5n> & Min<2n> & Max<9n> & Max<20n> & MultipleOf<2>",
    "bigint & Above<1.5> & Max<3>",
    "bigint & Min<-7n> & Max<-2n> & MultipleOf<3n>",
    "BigInt64Array & Each<bigint & Min<1n>>",
    "URL | Error",
    "Int[] & { total: Int }",
    "{ x: Int }[] & Each<{ y: Int }>",
    "[Probability, ...Probability[]] & SumsTo<1>",
    "Vector<Probability, 'allow'> & SumsTo<1>",
    "(Int | string) & Not<0 | ''>",
  ];
  const all = made(types);
  for (const [index, { values, accepts }] of all.entries()) assert.ok(sample(values).every(accepts), types[index]);
  assert.equal(
    all.slice(0, 4).map(({ values }) => [...new Set(sample(values, 500))].map(Number).sort((a, b) => a - b)),
    [
      [3, 6, 9, 12, 15, 18],
      [6, 8],
      [2, 3],
      [-6, -3],
    ],
  );
});

test.run();
