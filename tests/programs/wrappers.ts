// A wrapper changes no type's meaning, and goes along with whatever is taken out of its type.
import { is, type Checked, type Coerce, type Exact, type Int, type MinLength, type NonEmptyArray, type PositiveInt, type Secret, type Unique, type Warn } from "inguard";
import type { Choose } from "shapes";
import { bad, refuses, same } from "./expect.js";

type Role = Checked<"admin" | "user">;
/** @minLength 1 */
type TaggedRole = "admin" | "user";
interface Quotas {
  admin: PositiveInt;
  user: PositiveInt;
  label: string;
}
type At<T, K extends keyof T> = T[K];

// As keys.
for (const use of [
  (q: Pick<Quotas, Role>) => q,
  (q: Pick<Quotas, TaggedRole>) => q,
  (q: Choose<Quotas, Coerce<Role>>) => q,
  (q: Record<Role, PositiveInt>) => q,
  (q: Omit<Quotas, Checked<"label">>) => q,
  (q: { [K in Role]: Quotas[K] }) => q,
  (q: { [K in Checked<"ADMIN" | "USER"> as Lowercase<K>]: PositiveInt }) => q,
  (q: Record<`${Checked<"ad">}min` | "user", PositiveInt>) => q,
] as ((q: object) => object)[]) {
  same(use({ admin: 1, user: 1 }), { admin: 1, user: 1 });
  refuses(() => use({ admin: 0, user: 1 }), "q.admin");
  refuses(() => use({ admin: 1 }), "q.user");
}
for (const use of [
  (q: Quotas[Role]) => q,
  (q: At<Quotas, Role>) => q,
  <K extends Role>(q: Quotas[K]) => q,
  (q: [string, PositiveInt][Checked<1>]) => q,
  (q: Checked<{ a: PositiveInt }>[keyof Checked<{ a: PositiveInt }>]) => q,
] as ((q: unknown) => unknown)[]) {
  same(use(1), 1);
  for (const value of [0, undefined]) refuses(() => use(value), "q");
}
same(["user", "admin"].map(is<Exclude<Role, "user">>), [false, true]);
same(["user_id", "x_id"].map(is<`${Role}_id`>), [true, false]);
same(["USER", "user"].map(is<Uppercase<Role>>), [true, false]);
same(["a", Symbol()].map(is<keyof Checked<{ a: 1 }>>), [true, false]);
same([{ a1: 1, b: "" }, { a1: "" }].map(is<Record<Checked<`a${string}`>, number>>), [true, false]);
same(is<Record<Checked<string>, number>>([]), false);
const rank = (role: Warn<Role> | 1) => role;
same(rank("user"), "user");

// Under mapped and conditional types.
type DeepPartial<T> = T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
type DeepReadonly<T> = { readonly [K in keyof T]: DeepReadonly<T[K]> };
interface Config {
  port: Coerce<PositiveInt>;
  role: Role;
  flag: Checked<boolean>;
  /** @maximum 5 */
  stars: number;
  hosts: NonEmptyArray<string>;
  inner: { a: Int } & Exact;
}
const config = { port: "80", role: "user", flag: true, stars: 5, hosts: ["a"], inner: { a: 1 } };
for (const use of [(c: DeepPartial<Config>) => c, (c: DeepReadonly<Config>) => c] as ((c: object) => object)[]) {
  same(use(config), { ...config, port: 80 });
  for (const [key, value] of Object.entries({ port: 0, role: "x", flag: {}, stars: 6, hosts: [] }))
    refuses(() => use({ ...config, [key]: value }), `c.${key}`);
  refuses(() => use({ ...config, inner: { a: 1, b: 1 } }), "c.inner.b");
}
type Link<T> = T extends object ? { id: Int } : T;
same([1, { id: 1 }].map(is<Link<Checked<number>>>), [true, false]);
same([[1, "a"], [1, "a", 1]].map(is<Readonly<Checked<[Int, string]>>>), [true, false]);
const picked = (q: Pick<Coerce<Quotas>, "admin">, n: Coerce<Quotas>["user"]) => [q.admin, n];
same(picked(bad({ admin: "1" }), bad("2")), [1, 2]);

// Tags go with their property's type, and not with its name.
interface Review {
  /** @maximum 5 */
  stars: number;
  /** @minLength 3 */
  title?: string | null;
}
const rate = (stars: Review["stars"], title: At<Review, "title">) => [stars, title];
same(rate(5, null), [5, null]);
refuses(() => rate(bad(9), null), "stars");
refuses(() => rate(5, bad("a")), "title");
const renamed = (r: { [K in keyof Review as `new_${K}`]: Review[K] }) => r;
refuses(() => renamed(bad({ new_stars: 9 })), "r.new_stars");
const messages = (errors: { [K in keyof Review]: string }) => errors;
same(messages({ stars: "too many", title: "" }), { stars: "too many", title: "" });

// Secrets stay secret.
const SECRET = "hunter2";
type Long = string & MinLength<20>;
interface Login {
  token: Long;
  user: string;
}
type Credentials = Secret<Login>;
type Token = Pick<Credentials, "token">;
type Fields<T> = { [K in keyof T]: { value: T[K] } };
const attempts: [(x: never) => unknown, unknown, string][] = [
  [(x: Secret<string>[] & Unique) => x, [SECRET, SECRET], "x.1"],
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  [(x: Secret<any>[] & Unique) => x, [SECRET, SECRET], "x.1"],
  [(x: Map<Secret<string>, PositiveInt>) => x, new Map([[SECRET, 0]]), "x.…"],
  [(x: Record<Secret<string>, PositiveInt>) => x, { [SECRET]: 0 }, "x.…"],
  [(x: Record<Secret<Long>, number>) => x, { [SECRET]: 0 }, "x.…"],
  [(x: Token) => x, { token: SECRET }, "x.token"],
  [(x: Omit<Credentials, "user">) => x, { token: SECRET }, "x.token"],
  [(x: Partial<Token>) => x, { token: SECRET }, "x.token"],
  [(x: Required<Partial<Credentials>>) => x, { token: SECRET, user: "" }, "x.token"],
  [(x: DeepPartial<Credentials>) => x, { token: SECRET }, "x.token"],
  [(x: Token & { n: Int }) => x, { token: SECRET, n: 1 }, "x.token"],
  [(x: Choose<Credentials, "token">) => x, { token: SECRET }, "x.token"],
  [(x: Fields<Credentials>) => x, { token: { value: SECRET } }, "x.token.value"],
  [(x: Credentials["token"]) => x, SECRET, "x"],
  [(x: Secret<{ login: Login }>["login"]["token"]) => x, SECRET, "x"],
  [(x: [Secret<string>] & Long[]) => x, [SECRET], "x.0"],
  [(x: { k: 1; s: Secret<string> } | { k: 2 } | Record<string, Int>) => x, { s: SECRET }, "x.…"],
];
for (const [use, value, place] of attempts) {
  const error = refuses(() => use(bad(value)), place);
  same(`${error.stack}${JSON.stringify({ ...error })}`.includes(SECRET), false);
}
