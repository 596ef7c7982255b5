// The fastest checks that we could write by hand. They reject NaN, but do not survive cycles or say much.

function refuse(name) {
  throw new TypeError(`${name} is not valid`);
}

const isShare = (p) => typeof p === "number" && p >= 0 && p <= 1;
const isCount = (n) => Number.isSafeInteger(n) && n >= 1;
const SLUG = /^[a-z][a-z0-9-]*$/;

function isPoint(x) {
  if (x == null || !isCount(x.id) || !isShare(x.x) || !isShare(x.y) || typeof x.label !== "string") return false;
  for (const key in x) if (key !== "id" && key !== "x" && key !== "y" && key !== "label") return false;
  return true;
}

function areShares(x) {
  let i = 0;
  for (const end = x.length - 3; i < end; i += 4) {
    if (!(isShare(x[i]) && isShare(x[i + 1]) && isShare(x[i + 2]) && isShare(x[i + 3]))) return false;
  }
  for (; i < x.length; i++) if (!isShare(x[i])) return false;
  return true;
}

function isTree(x) {
  if (x == null || !Number.isSafeInteger(x.value)) return false;
  const { children } = x;
  if (!Array.isArray(children)) return false;
  for (let i = 0; i < children.length; i++) if (!isTree(children[i])) return false;
  return true;
}

export function scalars(n, p) {
  if (!(Number.isSafeInteger(n) && n >= 1)) refuse("n");
  if (!(typeof p === "number" && p >= 0 && p <= 1)) refuse("p");
  return n * p;
}

export function options(x) {
  if (x == null || typeof x.host !== "string" || x.host.length < 1 || typeof x.secure !== "boolean") refuse("x");
  const { port, retry } = x;
  if (!(isCount(port) && port <= 65535 && retry != null && isCount(retry.times) && isShare(retry.jitter))) refuse("x");
  return x.port;
}

export function exact(x) {
  if (!isPoint(x)) refuse("x");
  return x.id;
}

export function probabilities(x) {
  if (!(Array.isArray(x) && areShares(x))) refuse("x");
  return x.length;
}

export function typed(x) {
  if (!(x instanceof Float64Array && areShares(x))) refuse("x");
  return x.length;
}

export function union(x) {
  const kind = x?.kind;
  const valid =
    kind === "circle"
      ? isShare(x.radius)
      : kind === "square"
        ? isShare(x.side)
        : kind === "box" && isShare(x.width) && isShare(x.height);
  if (!valid) refuse("x");
  return x.kind.length;
}

export function pattern(x) {
  if (!(typeof x === "string" && SLUG.test(x))) refuse("x");
  return x.length;
}

export function tree(x) {
  if (!isTree(x)) refuse("x");
  return x.value;
}

export function table(x) {
  if (!Array.isArray(x)) refuse("x");
  for (let i = 0; i < x.length; i++) if (!isPoint(x[i])) refuse("x");
  return x.length;
}

export function conversion(x) {
  // Number() takes blank and hexadecimal text, which inguard refuses.
  const query = { page: Number(x.page), ratio: Number(x.ratio) };
  if (!(isCount(query.page) && isShare(query.ratio))) refuse("x");
  return query.page + query.ratio;
}

export function matrix(x) {
  if (!Array.isArray(x)) refuse("x");
  for (let i = 0; i < x.length; i++) if (!(Array.isArray(x[i]) && areShares(x[i]))) refuse("x");
  return x.length;
}
