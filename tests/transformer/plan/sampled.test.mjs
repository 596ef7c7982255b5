// Sampled and the option `sample`: what is read, what is found, and what may not be sampled.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, compile, load, refusal } from "../../support/compile.mjs";

const ones = (length) => Array.from({ length }, () => 1);

/** The indexes that a call reads of an array. */
function readsOf(f, length) {
  const reads = [];
  const note = (target, key) => (/^\d+$/.test(String(key)) && reads.push(Number(key)), target[key]);
  f(new Proxy(ones(length), { get: note }));
  return reads;
}

/** The error of the first of many calls that is refused. */
function firstRefusal(call) {
  for (let turn = 0; turn < 5000; turn++) {
    const { error } = attempt(call);
    if (error) return error;
  }
  throw new Error(`${call} was never refused`);
}

const m = load(`
  export const list = (xs: Sampled<Probability[]>) => 0;
  export const three = (xs: Sampled<Probability[], 3>) => 0;
  export const plain = (xs: Sampled<number[]>) => 0;
  export const some = (xs: Sampled<NonEmptyArray<Probability>>) => 0;
  export const gaps = (xs: Sampled<Vector<Probability, "allow">>) => 0;
  export const typed = (xs: Sampled<Float64Array & Each<Probability>>) => 0;
  export const set = (xs: Sampled<Set<Probability>, 2>) => 0;
  export const map = (xs: Sampled<Map<string, Probability>, 2>) => 0;
  export const nested = (x: Sampled<{ rows: Probability[][]; all: Sampled<Probability[], 100>; p: Probability }>) => 0;
  export const either = (xs: Sampled<Probability[] | string>) => 0;
  export const both = (xs: Sampled<Probability[]>, ys: Probability[]) => 0;`);

test("the first, the last and some others are read, however long the array is", () => {
  for (const length of [9, 1000, 100_000]) {
    for (const [f, most] of [
      [m.list, 8],
      [m.three, 3],
      [m.plain, 8],
      [m.some, 8],
    ]) {
      const reads = readsOf(f, length);
      assert.ok(reads.length <= most && reads.includes(0) && reads.includes(length - 1), `${f} read ${reads}`);
    }
  }
  assert.equal(readsOf(m.list, 8), [0, 1, 2, 3, 4, 5, 6, 7]);
  assert.equal(readsOf(m.list, 0), []);
});

test("a bad element is found sooner or later, wherever it is, and the error says where", () => {
  for (let index = 0; index < 64; index++) {
    const xs = ones(64).with(index, 2);
    for (const call of [() => m.three(xs), () => m.either(xs), () => m.typed(Float64Array.from(xs))])
      assert.equal(firstRefusal(call).issues[0].path, [index]);
    const rows = ones(20).map((_, row) => (row === 11 ? xs : ones(64)));
    assert.equal(firstRefusal(() => m.nested({ rows, all: [], p: 0 })).issues[0].path, ["rows", 11, index]);
  }
});

test("what is not sampled is checked every time", () => {
  const xs = ones(100).with(50, 2);
  assert.equal(refusal(() => m.nested({ rows: [], all: xs, p: 0 })).issues[0].path, ["all", 50]);
  assert.equal(refusal(() => m.nested({ rows: [], all: [], p: 2 })).issues[0].path, ["p"]);
  assert.is(refusal(() => m.both([], xs)).argument, "ys");
});

test("a vector's only value need not be among those that are sampled", () => {
  assert.is(m.gaps(Array.from({ length: 1000 }, (_, index) => (index === 500 ? 1 : null))), 0);
  assert.is(refusal(() => m.gaps([null, null])).code, "missing");
});

test("a Map or Set gives its first entries", () => {
  assert.equal([m.set(new Set([0, 1, 2])), m.map(new Map(Object.entries([0, 1, 2])))], [0, 0]);
  assert.is(refusal(() => m.set(new Set([0, 2]))).code, "range");
  assert.is(refusal(() => m.map(new Map(Object.entries([0, 2])))).code, "range");
});

test("a rule that needs every element, a conversion or a bad size is a build error", () => {
  for (const [type, code] of [
    ["Sampled<number[] & Unique>", "wrong-base"],
    ["Sampled<{ ps: Probability[] & SumsTo<1> }>", "wrong-base"],
    ["Sampled<Coerce<Int>[]>", "wrong-base"],
    ["Coerce<{ xs: Sampled<Int[]> }>", "wrong-base"],
    ["Sampled<Int[], 0>", "bad-argument"],
    ["Sampled<Int[], number>", "non-literal-argument"],
  ]) {
    assert.equal(
      compile(`export const f = (x: ${type}) => 0;`).errors.map((error) => error.code),
      [code],
      type,
    );
  }
});

test("a constant is checked whole", () => {
  const { errors } = compile(`const f = (xs: Sampled<Probability[], 2>) => 0; f([0, 2, 0]);`);
  assert.is(errors[0].code, "bad-constant");
});

test("the option samples parameters and results where it may, and never a call such as `check`", () => {
  const source = `
    export const list = (xs: Probability[]) => 0;
    export const result = (xs: any): Probability[] => xs;
    export const form = (xs: unknown) => is<Probability[]>(xs);
    export const converted = (xs: Coerce<Probability[]>) => 0;
    export const mixed = (x: { ids: Int[] & Unique; ps: Probability[] }) => 0;`;
  const sampled = load(source, { options: { sample: 4 } });
  const counts = ["list", "result", "form"].map((name) => readsOf(sampled[name], 100).length);
  assert.equal(counts, [4, 4, 100]);
  assert.is(readsOf((ps) => sampled.mixed({ ids: [], ps }), 100).length, 4);
  const ids = ones(100).map((_, index) => index);
  assert.equal(refusal(() => sampled.mixed({ ids: ids.with(50, 0.5), ps: [] })).issues[0].path, ["ids", 50]);
  assert.equal(refusal(() => sampled.converted(ones(100).with(50, "2"))).issues[0].path, [50]);
  assert.throws(() => compile(source, { options: { sample: 0 } }), /"sample" must be a whole number/);
});

test.run();
