// Guards that stand between a program and an object's members.
import { hasOwn, withChanges } from "./results.js";

/** A generated function that gives back its argument, converted and checked. */
type Guard = (value: unknown) => unknown;

/** The descriptor of a member, whether the object has it or inherits it. */
function descriptorOf(object: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  if (!object) return undefined;
  return Object.getOwnPropertyDescriptor(object, key) ?? descriptorOf(Object.getPrototypeOf(object), key);
}

/** Puts a guard before the setter of an `accessor` field. */
export function guardSetter(owner: object, key: string, guard: Guard): void {
  const descriptor = descriptorOf(owner, key)!;
  Object.defineProperty(owner, key, {
    ...descriptor,
    set(value: unknown) {
      descriptor.set!.call(this, guard(value));
    },
  });
}

/** The operand of a `yield*`, with a guard on each value that it gives. */
export function guardEach(source: Iterable<unknown> & AsyncIterable<unknown>, guard: Guard, mayAwait: boolean): object {
  const awaits = mayAwait && source[Symbol.asyncIterator] != null;
  const key = awaits ? Symbol.asyncIterator : Symbol.iterator;
  const iterator = source[key]() as Iterator<unknown>;
  const inspect = (result: IteratorResult<unknown>): IteratorResult<unknown> => {
    if (result.done) return result;
    try {
      return { done: false, value: guard(result.value) };
    } catch (error) {
      // The source is closed, as a loop that threw would close it. The guard's error is the one that counts.
      Promise.resolve(iterator.return?.()).catch(() => {});
      throw error;
    }
  };
  const guarded: Record<PropertyKey, unknown> = { [key]: () => guarded };
  for (const name of ["next", "throw", "return"] as const) {
    if (!iterator[name]) continue;
    guarded[name] = (sent: unknown) => {
      const result = iterator[name]!(sent);
      return awaits ? Promise.resolve(result).then(inspect) : inspect(result);
    };
  }
  return guarded;
}

/** A view of a stateful object, such as a request, with other values for some members. All else reaches the object itself. */
export function overlay(value: object, changes: Record<PropertyKey, unknown>): object {
  // A proxy may not give another value for a frozen member.
  if (Object.isFrozen(value)) return withChanges(value, changes);
  return new Proxy(value, {
    get(_, key) {
      if (hasOwn(changes, key)) return changes[key];
      const member: unknown = Reflect.get(value, key);
      // The method of a class may read private fields, which a proxy does not have.
      const isMethod = typeof member === "function" && key !== "constructor" && !descriptorOf(value, key)?.enumerable;
      return isMethod ? member.bind(value) : member;
    },
    set: (_, key, next) => Reflect.set(hasOwn(changes, key) ? changes : value, key, next),
  });
}
