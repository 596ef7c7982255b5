// Tags that name a part of a parameter, and conditions on such parts.
import { onWarning, type Checked, type Int, type Present, type Satisfies, type Secret } from "inguard";
import { bad, refuses, same } from "./expect.js";

/** @minimum options.range.low 1 */
const nested = (options: { range?: { low: number } }) => options;
same([nested({}), nested({ range: { low: 1 } })], [{}, { range: { low: 1 } }]);
refuses(() => nested(bad({ range: { low: 0 } })), "options.range.low");

/** @minimum limits.cpu 1 */
const indexed = (limits: Record<string, number>) => limits;
same(indexed({ cpu: 1, disk: 0 }), { cpu: 1, disk: 0 });
refuses(() => indexed(bad({ cpu: 0 })), "limits.cpu");

/**
 * @minimum settings.pool.size 1
 * @maximum settings.pool.idle 9
 */
const loose = (settings: Record<string, unknown>) => settings;
same(loose({ other: 1 }), { other: 1 });
refuses(() => loose(bad({ pool: { size: 0, idle: 1 } })), "settings.pool.size");
refuses(() => loose(bad({ pool: { size: 1, idle: 10 } })), "settings.pool.idle");

/** @minimum cpu 1 */
const allot = ({ cpu = Number("0") }: Record<string, Int>) => cpu;
same(allot({ cpu: 2 }), 2);
refuses(() => allot({}), "cpu");
refuses(() => allot(bad({ cpu: 1, disk: 0.5 })), "disk");
same(refuses(() => allot(bad({ cpu: "2" })), "cpu").issues.length, 1);

/** @minimum rows[].age 0 */
const ages = (rows?: { age: number }[]) => rows?.length;
same([ages(), ages([{ age: 0 }])], [undefined, 1]);
refuses(() => ages(bad([{ age: 0 }, { age: -1 }])), "rows.1.age");

const isSmall = (value: unknown) => JSON.stringify(value).length < 20;
/** @minimum body.n 1 */
const post = (body: Present & Satisfies<typeof isSmall>) => body;
same(post(bad({ n: 1 })), { n: 1 });
refuses(() => post(bad({ n: 0 })), "body.n");
refuses(() => post(bad({ n: 1, more: "x".repeat(20) })), "body");

/** @minimum last 1 */
const third = ([name, , last]: [string, ...number[]]) => name + last;
same([third(["a"]), third(["a", 0, 1, 0])], ["aundefined", "a1"]);
refuses(() => third(bad(["a", 1, 0])), "last");

/** @minimum width 1 */
const sized = ([width, height]: [number, number]) => width * height;
same(sized([1, 0]), 0);
refuses(() => sized(bad([0, 1])), "width");

/** @minimum first 1 */
const leading = ([first]: number[]) => first;
same(leading([1, 0]), 1);
refuses(() => leading(bad([0, 1])), "first");
same(refuses(() => leading(bad(["1"])), "first").issues.length, 1);
same(refuses(() => leading(bad("1")), "[first]").issues.length, 1);

const padded = ([width, height = 1]: [Int, Int?]) => width * height;
same(padded([2]), 2);
refuses(() => padded(bad([2, 0.5])), "height");

/** @minimum job.tries 1 */
const joined = <T extends { tries: number }>(job: T & { name: string }) => job.tries;
same(joined({ tries: 1, name: "a" }), 1);
refuses(() => joined(bad({ tries: 0, name: "a" })), "job.tries");

/** @maximum id 9007199254740993n */
const huge = (id: bigint) => id;
same(huge(9007199254740993n), 9007199254740993n);
refuses(() => huge(bad(9007199254740994n)), "id");

/** @pattern code /^[a-z]+$/i */
const coded = (code: string) => code;
same(coded("aB"), "aB");
refuses(() => coded(bad("a1")), "code");

/** @requires password.length >= name.length */
const enrol = ({ name, password }: { name: string; password: Secret<string> }) => name + password;
const short = refuses(() => enrol({ name: "margaret", password: "hunter2" }), "password");
same([/hunter2|\b7\b/.test(short.message + JSON.stringify(short.issues)), /is 8/.test(short.message)], [false, true]);

/** @requires keys[0] !== keys["1"] */
const rotate = (keys: [Secret<string>, Secret<string>]) => keys;
const twice = refuses(() => rotate(["hunter2", "hunter2"]), "keys");
same(/hunter2/.test(twice.message + JSON.stringify(twice.issues)), false);

let isOpen = true;
/** @requires isOpen // the shop must be open */
const buy = () => 1;
same(buy(), 1);
isOpen = false;
refuses(buy, "");

/** @warnDefault month */
const label = ({ year, month = 1 }: { year: Int; month?: Int } = { year: 2000, month: 6 }) => `${year}-${month}`;
const warned: string[] = [];
const stop = onWarning(({ argument }) => warned.push(argument!));
same([label({ year: 1, month: 1 }), warned], ["1-1", []]);
same([label({ year: 1 }), warned], ["1-1", ["month"]]);
stop();

/** @ensures result !== undefined */
function early(stops: boolean): Checked<string | undefined> {
  if (stops) return;
  return "late";
}
same(early(false), "late");
refuses(() => early(true), "return value");
