// Putting a parser's result together, where an object literal cannot do it alone.

type Holder = Record<PropertyKey, unknown>;

export const hasOwn = (value: object, key: PropertyKey): boolean => Object.prototype.hasOwnProperty.call(value, key);

/** Gives an object a key of its own, even one that is called `__proto__`. */
export function define(result: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(result, key, { value, writable: true, enumerable: true, configurable: true });
}

/** An array or a plain object with the value's own keys. */
export const copyOf = (value: object): object =>
  Array.isArray(value) ? Object.assign(Array.from(value), value) : { ...value };

/** Gives a copy the prototype of its original. That comes last, so that no setter runs while the copy is filled. */
export function withPrototypeOf(value: object, copy: object): object {
  const prototype = Object.getPrototypeOf(value) as object | null;
  // Setting a prototype is slow even when it changes nothing.
  return prototype === Object.prototype ? copy : (Object.setPrototypeOf(copy, prototype) as object);
}

/** A copy of a value with its undeclared keys and its prototype, and with these declared ones. */
export function withChanges(value: object, declared: Holder): object {
  const result = copyOf(value) as Holder;
  for (const key in declared) {
    const part = declared[key];
    // A blank has left its key absent.
    if (part === undefined) {
      if (result[key] !== undefined) delete result[key];
    } else if (key === "__proto__") define(result, key, part);
    else result[key] = part;
  }
  return withPrototypeOf(value, result);
}

/** The result for an object type that also takes text or an array. Text stays, and an array keeps its elements. */
export function likeSource(value: unknown, declared: object): unknown {
  if (Object(value) !== value) return value;
  return Array.isArray(value) ? Object.assign(Array.from(value), declared) : declared;
}

/** A list, a Map or a Set that has been parsed, with the members that its type adds. `members` is what their parser gave. */
export function withMembers(value: object, contents: object, members: object): object {
  if (contents === value && members === value) return value;
  const Collection = contents instanceof Map ? Map : Set;
  const result = Array.isArray(contents)
    ? Array.from(contents)
    : new (Collection as new (from: object) => object)(contents);
  for (const [key, part] of Object.entries(members)) if (!hasOwn(result, key)) define(result, key, part);
  return result;
}

/** From this many keys on, an engine keeps those of an object in a table, which fills much faster if it has no prototype yet. */
const MANY_KEYS = 128;

/** A copy of a record with these keys, if an engine can make one at once. That would bring symbols along. */
export const quickCopyOf = (value: object, keys: string[]): object | false =>
  keys.length < MANY_KEYS && Object.getOwnPropertySymbols(value).length === 0 && { ...value };

/** An empty object for these keys, which `finished` makes a plain one. */
export const recordFor = (keys: string[]): object => (keys.length < MANY_KEYS ? {} : (Object.create(null) as object));

export const finished = (result: object, keys: string[]): object =>
  keys.length < MANY_KEYS ? result : (Object.setPrototypeOf(result, Object.prototype) as object);
