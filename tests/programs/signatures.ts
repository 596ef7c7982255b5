// A function takes its contract from a signature that the user wrote for it.
import type { Coerce, Int, PositiveInt, Probability, Satisfies } from "inguard";
import { bad, refuses, rejects, same } from "./expect.js";

type Odds = (p: Probability) => number;
interface Service {
  run(p: Probability): number;
  nested?: { each: Odds[] };
}
const define = <T>(value: T) => value;
const memoize = <P>(compute: (p: P) => number) => compute;

const variable: Odds = (p) => p;
const service: Service = { run(p) { return p; }, nested: { each: [(p) => p] } };
const satisfied = { run: function (p) { return p; } } satisfies Service;
const cast = ((p) => p) as Odds;
const chosen: Odds | undefined = Date.now() > 0 ? (p) => p : undefined;
const factory = (): Odds => (p) => p;
const curried: () => Odds = () => (p) => p;
let assigned: Odds | undefined;
if (Date.now() > 0) assigned = (p) => p;
class Holder {
  field: Odds = (p) => p;
}
const defaulted = (odds: Odds = (p) => p) => odds;
for (const odds of [
  variable,
  service.run,
  service.nested!.each[0],
  satisfied.run,
  cast,
  chosen!,
  factory(),
  curried(),
  assigned!,
  new Holder().field,
  defaulted(),
  define<Service>({ run: (p) => p }).run,
  memoize<Probability>((p) => p),
]) {
  same(odds(0.5), 0.5);
  refuses(() => odds(bad(2)), "p");
}

// Conversions, results, defaults, rest parameters and predicates come with it.
const inc: (n: Coerce<PositiveInt>) => number = (n) => n + 1;
same(inc(bad("3")), 4);
const halve: (n: number) => Int = (n) => n / 2;
refuses(() => halve(1), "return value");
const load: (n: number) => Promise<Int> = async (n) => n / 2;
await rejects(load(1), "return value");
const first: PositiveInt = 1;
const optional: (a?: Int) => number = (a = 1, b = first) => a + b;
same(Reflect.apply(optional, null, [undefined, 0]), 1);
const spread: (a: Int) => number = (...all) => all.length;
same(Reflect.apply(spread, null, [1, "more"]), 2);
refuses(() => spread(bad(0.5)), "all.0");
const isEven = (n: number) => n % 2 === 0;
const even: (n: number & Satisfies<typeof isEven>) => number = (n) => n;
refuses(() => even(1), "n");
export const wider: Odds = (p: number) => p; // warns: overload-rule

// Types that are only inferred give no guard.
const ps: Probability[] = [bad(2)];
const doubled: number[] = ps.map((p) => p * 2);
same([doubled, ps.map<string>((p) => `${p}`), memoize((p = first) => 0)(0)], [[4], ["2"], 0]);

// A promise that a plain function returns is passed on. Data with a name like a promise's is still checked.
interface PromiseCounts {
  pending: Int;
}
const countPromises = (pending: number): PromiseCounts => ({ pending });
same(countPromises(1), { pending: 1 });
refuses(() => countPromises(0.5), "return value.pending");

// What a generator yields and returns is checked.
function* halves(n: number): Generator<Int, PositiveInt, undefined> {
  yield n;
  yield(n / 2);
  yield* [n / 4];
  return n - 4;
}
same([...halves(8)], [8, 4, 2]);
same(refuses(() => [...halves(1)], "yielded value").message, "halves(): the yielded value must be an integer.\n✖ It is 0.5.");
refuses(() => [...halves(2)], "yielded value");
refuses(() => [...halves(4)], "return value");

const log: unknown[] = [];
function* echo(): Generator<number, string, number> {
  try {
    log.push(yield 1);
    log.push(yield 2);
  } finally {
    log.push("closed");
  }
  return "done";
}
function* delegating(): Generator<Int, void, number> {
  log.push(yield* echo());
}
const [finished, stopped] = [delegating(), delegating()];
same([finished.next(), finished.next(7), finished.next(8)].map(({ value }) => value), [1, 2, undefined]);
same([stopped.next().value, stopped.return().done], [1, true]);
same(log, [7, 8, "closed", "done", "closed"]);

async function* pages(n: number): AsyncIterable<Coerce<Int>> {
  yield bad("1");
  yield Promise.resolve(n);
  yield* (async function* () { yield n / 2; })();
  yield* [Promise.resolve(n / 4)];
}
async function all(n: number) {
  const values = [];
  for await (const value of pages(n)) values.push(value);
  return values;
}
same(await all(4), [1, 4, 2, 1]);
for (const n of [0.5, 1, 2]) await rejects(all(n), "yielded value");
export function* sent(): Generator<number, void, Int> { yield 1; } // warns: unenforced-rule
