// The forms of JSDoc that are in common use: rest parameters, nested keys, rows and generic typedefs.
import { refuses, same } from "./expect.js";

/** A value that the build cannot judge as a constant. */
const given = (value) => value;

/** @param {...Probability} ps */
const variadic = (...ps) => ps.length;
/** @param {Probability} ps */
const byElement = (...ps) => ps.length;
/** @param {Probability[]} ps */
const byArray = (...ps) => ps.length;
/** @param {NonEmptyArray<Probability>} ps */
const byRule = (...ps) => ps.length;
/** @param {[number, ...Probability[]]} ps */
const byTuple = (...ps) => ps.length;
for (const count of [variadic, byElement, byArray, byRule, byTuple]) {
  same(count(0, 1), 2);
  refuses(() => count(0, given(2)), "ps.1");
}
same([variadic(), byElement()], [0, 0]);

/** @param {...Int[]} rows */
const stack = (...rows) => rows.length;
same(stack([1], [2, 3]), 2);
refuses(() => stack(given([1]), given(2)), "rows.1");

/** @param {...Probability} p */
function firstOfMany(p) {
  return [p, arguments.length];
}
same([firstOfMany(), firstOfMany(1, 0)], [[undefined, 0], [1, 2]]);
refuses(() => firstOfMany(given(2)), "p");

/** @param {...Probability} ps */ // warns: unenforced-rule
function unnamed() {
  return arguments.length;
}
same(unnamed(given(2)), 1);

/**
 * @param {Object[]} rows
 * @param {Int} rows[].age
 * @param {Int} [rows[].children]
 * @param {Object} options
 * @param {PositiveInt} options.limit
 */
const take = (rows, { limit }) => rows.slice(0, limit).length;
same(take([{ age: 1 }, { age: 2, children: 1 }], { limit: 1 }), 1);
refuses(() => take(given([{ age: 0.5 }]), { limit: 1 }), "rows.0.age");
refuses(() => take(given([{ age: 1, children: 0.5 }]), { limit: 1 }), "rows.0.children");
refuses(() => take([], given({ limit: 0 })), "limit");

/**
 * @param {Object} [options]
 * @minimum options.retry.times 1
 * @maximum options.retry.wait 9
 */
const connect = (options) => options?.retry.times;
same([connect(), connect({ retry: { times: 1, wait: 9 } })], [undefined, 1]);
refuses(() => connect(given({ retry: { times: 0, wait: 9 } })), "options.retry.times");
refuses(() => connect(given({ retry: { times: 1, wait: 10 } })), "options.retry.wait");

/**
 * @param [id]
 * @minimum id 1n
 */
const find = (id) => id;
same([find(), find(1n)], [undefined, 1n]);
refuses(() => find(given(0n)), "id");

/**
 * @typedef {Object} Page
 * @property {Int} width
 * @maximum 100
 * @property {Object} margin
 * @property {number} margin.width
 * @minimum 0
 * @property {Object[]} [notes]
 * @property {PositiveInt} notes[].line
 */

/** @param {Page} page */
const print = (page) => page.width;
const margin = { width: 200 };
same([print({ width: -1, margin }), print({ width: 1, margin, notes: [{ line: 1 }] })], [-1, 1]);
refuses(() => print(given({ width: 101, margin })), "page.width");
refuses(() => print(given({ width: 1, margin: { width: -1 } })), "page.margin.width");
refuses(() => print(given({ width: 1, margin, notes: [{ line: 0 }] })), "page.notes.0.line");

/**
 * @template K, V the key and the value
 * @typedef {[K, V][]} Pairs
 * @minItems 1
 */

/** @param {Pairs<string, Int>} pairs */
const tally = (pairs) => pairs.length;
same(tally([["a", 1]]), 1);
refuses(() => tally(given([])), "pairs");
refuses(() => tally(given([["a", 0.5]])), "pairs.0.1");

/**
 * @template {unknown[]} [Row=Int[]]
 * @typedef {Row[]} Grid
 * @maxItems 1
 */

/** @param {Grid} grid */
const draw = (grid) => grid.length;
same(draw([[1]]), 1);
refuses(() => draw(given([[1], [1]])), "grid");
refuses(() => draw(given([[0.5]])), "grid.0.0");

/**
 * @param p {Probability} the name may come first
 * @param [n] {Int}
 * @param note {@link Probability} is a link, and no type
 */
const nameFirst = (p, n, note) => p;
same([nameFirst(1), nameFirst(1, 2, "text")], [1, 1]);
refuses(() => nameFirst(given(2)), "p");
refuses(() => nameFirst(1, given(0.5)), "n");

/**
 * @param {Object.<string, Int>} dotted
 * @param {Object<string, Int>} plain
 */
const merge = (dotted, plain) => ({ ...dotted, ...plain });
same(merge({ a: 1 }, { b: 2 }), { a: 1, b: 2 });
refuses(() => merge(given({ a: 0.5 }), {}), "dotted.a");
refuses(() => merge({}, given({ b: 0.5 })), "plain.b");

/**
 * @typedef Ids
 * @type {PositiveInt[]}
 */

/**
 * @typedef {Object[]} People
 * @property {Int} age
 */

/**
 * @param {Ids} ids
 * @param {People} people
 */
const pick = (ids, people) => ids.length + people.length;
same(pick([1], [{ age: 1 }]), 2);
refuses(() => pick(given([0]), []), "ids.0");
refuses(() => pick([], given([{ age: 0.5 }])), "people.0.age");
