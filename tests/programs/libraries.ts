// A guard checks what the user wrote, and not the libraries that it mentions.
import { EventEmitter } from "node:events";
import { Readable } from "node:stream";
import { runInNewContext } from "node:vm";
import { check, is, type Checked, type Coerce, type Exact, type Instance, type Int, type PositiveInt } from "inguard";
import type { Big, Client, Envelope, Event as Tagged, Hooks, Point, Pool, Saved, Schema, Session } from "shapes";
import { bad, refuses, same } from "./expect.js";

/** An object of which only these members may be read. */
function unreadable(known: object): never {
  const get = (_: object, key: PropertyKey): unknown => {
    if (key in known) return Reflect.get(known, key);
    throw new Error(`${String(key)} was read`);
  };
  return bad(new Proxy(known, { get }));
}

// A type with behaviour is only seen to be an object.
const bar = (o: { width: PositiveInt; out: NodeJS.WriteStream }) => o.width;
same(bar({ width: 40, out: process.stdout }), 40);
same(bar({ width: 40, out: unreadable({}) }), 40);
refuses(() => bar({ width: 40, out: bad("stdout") }), "o.out");
const hooked = (o: { n: Int; hooks: Hooks; big: Big }) => o.n;
same(hooked({ n: 1, hooks: unreadable({}), big: unreadable({}) }), 1);

// Small plain data is checked whole, in a package and in the standard library.
const place = (o: { n: Int; at: Point; init?: DOMPointInit }) => o.n;
refuses(() => place({ n: 1, at: bad({ lat: 1, lng: "2" }) }), "o.at.lng");
refuses(() => place({ n: 1, at: { lat: 1, lng: 2 }, init: bad({ x: "1" }) }), "o.init.x");

// A path to a rule is followed, whoever declared it, and nothing beside it is read.
const open = (envelope: Envelope<{ age: PositiveInt; name: string }>) => envelope.body.age;
same(open(unreadable({ body: { age: 1, name: "a" } })), 1);
refuses(() => open(unreadable({ body: { age: 0, name: "a" } })), "envelope.body.age");
refuses(() => open(unreadable({ body: { age: 1, name: 1 } })), "envelope.body.name");
const pooled = (pool: Pool<PositiveInt>) => pool.current;
refuses(() => pooled(unreadable({ current: 0 })), "pool.current");
const heard = (event: CustomEvent<{ n: Int }>) => event.detail.n;
same(heard(new CustomEvent("a", { detail: { n: 1 } })), 1);
refuses(() => heard(new CustomEvent("a", { detail: { n: 0.5 } })), "event.detail.n");
const settled = (results: PromiseSettledResult<Int>[]) => results.length;
refuses(() => settled([{ status: "fulfilled", value: 0.5 }].map(bad)), "results.0.value");

// Members that exist only in a library's types are not read.
const parser = (schema: Schema<Int>) => schema.parse(1); // warns: unenforced-rule
same(parser(unreadable({ parse: Number })), 1);
const saved = (row: Saved<{ n: Int }>) => row.n;
same(saved(unreadable({ n: 1 })), 1);

// The user's own members are checked whole, beside those of a library.
interface Own extends Client {
  retries: PositiveInt;
  label: string;
}
const own = (client: Own) => client.label;
const joined = (client: Omit<Client, "close"> & { retries: PositiveInt; label: string }) => client.label;
for (const use of [own, joined]) {
  same(use(unreadable({ retries: 1, label: "a" })), "a");
  refuses(() => use(unreadable({ retries: 1, label: 1 })), "client.label");
}

// What the user has added to a library's type is that library's.
declare module "shapes" {
  interface Session<T> {
    user: { name: string };
  }
}
const visit = (session: Session<Int>) => session.value;
same(visit(unreadable({ value: 1 })), 1);

// Exact knows the keys that are not read.
const exact = (client: Own & Exact) => client.retries;
same(exact(bad({ retries: 1, label: "a", url: 5 })), 1);
refuses(() => exact(bad({ retries: 1, label: "a", urll: 5 })), "client.urll");

// Checked and calls such as `check` look at everything.
const whole = (o: { n: Int; hooks: Checked<Hooks> }) => o.n;
refuses(() => whole({ n: 1, hooks: bad({ name: 1 }) }), "o.hooks.name");
same([is<Hooks>({ name: "a" }), is<Hooks>({ name: 1 }), is<Big>({ p100: "" })], [true, false, false]);
const lazy = Object.defineProperty({ current: 1 }, "size", { get: () => same("A getter ran.", "") });
same([is<Pool<Int>>(lazy), is<Pool<Int>>({ current: 1, size: "" })], [true, false]);
same(is<Instance<Readable>>(Object.assign(new Readable(), { pipe: undefined })), true);

// A type that is not looked into does not take in the values of a union's other members.
const source = (input: { size: PositiveInt } | Client | Readable | URL | Int[]) => typeof input;
for (const input of [{ size: 1 }, Readable.from([]), new URL("a:b"), [1], bad({ close() {} })]) same(source(input), "object");
refuses(() => source({ size: bad(0) }), "input.size");
refuses(() => source([bad(0.5)]), "input.0");
const closable = (input: { size: PositiveInt; close(): void } | Client) => typeof input;
same(closable({ url: "a", connect() {}, close() {} }), "object");
refuses(() => closable({ size: bad(0), close() {} }), "input.size");
const tagged = (event: Tagged<Int>) => event.kind;
same(tagged(bad({ kind: "text" })), "text");
refuses(() => tagged(bad({ kind: "value", value: 0.5 })), "event.value");
const later = (user: { age: PositiveInt } | Promise<string>) => typeof user;
same(later(Promise.resolve("")), "object");
refuses(() => later({ age: bad(0) }), "user.age");
export const lost = (x: Int[] | Iterable<string>) => x; // warns: unenforced-rule

// Coerce converts a library's options, and lays what it converts over a live object.
const configure = (hooks: Coerce<Hooks>) => hooks.timeout;
same(configure(bad({ name: "a", timeout: "5" })), 5);
const piped = (o: Coerce<{ width: PositiveInt; out: NodeJS.WriteStream }>) => [o.width, o.out === process.stdout];
same(piped({ width: bad("4"), out: process.stdout }), [4, true]);
class Letter extends EventEmitter {
  #seals = 0;
  get body() {
    return { n: "2" };
  }
  send() {
    return ++this.#seals;
  }
}
const post = (envelope: Envelope<Coerce<{ n: Int }>>) => {
  envelope.sender = "me";
  return [envelope.body.n, envelope.send()];
};
const letter = new Letter();
same(post(bad(letter)), [2, 1]);
same([letter.body.n, Reflect.get(letter, "sender")], ["2", "me"]);

// In a call such as `check`, a platform's class really is one, from any realm.
same(
  [is<Blob>(new File([], "a")), is<URL>(new URL("a:b")), is<Headers>(new Headers()), is<Promise<unknown>>(Promise.resolve())],
  [true, true, true, true],
);
same(
  [is<Blob>([]), is<File>(new Blob()), is<URL>({ href: "a:b" }), is<Error>({ name: "", message: "" }), is<URL>("a:b")],
  [false, false, false, false, false],
);
const [foreignError, foreignBuffer] = runInNewContext("[new TypeError(), new ArrayBuffer(1)]") as unknown[];
same(
  [is<Error>(foreignError), is<TypeError>(foreignError), is<RangeError>(foreignError), is<ArrayBuffer>(foreignBuffer)],
  [true, true, false, true],
);
same(is<URL>({ [Symbol.toStringTag]: "URL" }), false);
const link: unknown = {};
same(refuses(() => check<URL>(link), "link").message, "`link` must be a URL object.\n✖ It is an object.");

// A parameter takes what TypeScript takes for one.
const blame = (error: Checked<Error>) => error.message;
same(blame({ name: "a", message: "b" }), "b");
refuses(() => blame(bad({})), "error");
