// Comments that were written for people or for other tools never fail a build, and change no call.
import { same } from "./expect.js";

/** @requires $http, $q */
const a = (n: number) => n;
/** @requires xyzcorp/helper.ShinyWidget#polish */
const b = (n: number) => n;
/** @requires n, logger */
const c = (n: number) => n;
/** @pattern Factory */ // warns: ignored-tag
const d = (n: number) => n;
/** @pattern Abstract Factory */ // warns: ignored-tag
const e = (n: number) => n;
/** @requires n to be a positive number */ // warns: ignored-tag
const f = (n: number) => n;
/** @requires jQuery >= 1.7 */ // warns: ignored-tag
const g = (n: number) => n;
/** @requires Node >= 18 */ // warns: ignored-tag
const h = (n: number) => n;
/** @requires admin privileges (see the handbook) */ // warns: ignored-tag
const i = (n: number) => n;
/** @ensures thread-safety */ // warns: ignored-tag
const j = (n: number) => n;
/** @ensures the result is sorted */ // warns: ignored-tag
const k = (n: number) => n;
/** @minimum Node 18 */ // warns: ignored-tag
const l = (n: number) => n;
/** @maximum n allowed before giving up */ // warns: ignored-tag
const m = (n: number) => n;
/** @format YYYY-MM-DD */ // warns: ignored-tag
const o = (n: number) => n;
/** @requires lodash ^4.17.0 */ // warns: ignored-tag
const p = (n: number) => n;
/** @param {Category} n */ // warns: unknown-type
const q = (n: number) => n;
for (const use of [a, b, c, d, e, f, g, h, i, j, k, l, m, o, p, q]) same(use(NaN), NaN);

interface Job {
  /** @format date-time */
  created: Date;
  /** @maximum number of retries */ // warns: ignored-tag
  retries: number;
  /** @minimum 1.2.0 */ // warns: ignored-tag
  version: string;
}
/** @pattern Factory */
type Maker = { make(): void };
const run = (job: Job, maker: Maker) => [job, maker];
same(run(1 as never, 2 as never), [1, 2]);

// What only looks like a comment is none.
const quoted = `/** @minimum 1 */ type Port = number;`;
const port = (n: Port) => n;
type Port = number;
same([quoted.length, port(0)], [37, 0]);
