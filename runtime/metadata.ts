// The compiler records a type that has a rule or a wrapper as `Object`. This puts the plain type in its place.

/** What the package reflect-metadata adds, if the program has loaded it. */
export interface Metadata {
  getMetadata?(name: string, target: object, key?: PropertyKey): unknown;
  getOwnMetadata?(name: string, target: object, key?: PropertyKey): unknown;
  defineMetadata?(name: string, value: unknown, target: object, key?: PropertyKey): void;
}

type Decorator = (target: object, key?: PropertyKey, more?: unknown) => unknown;

/** The decorator that runs first on a member, preceded by the change. `types` is a field's, or that of each parameter by its index. */
export const withMetadata =
  (decorator: Decorator, types: object): Decorator =>
  (target, key, more) => {
    const reflect = Reflect as Metadata;
    if (typeof types === "function") reflect.defineMetadata?.("design:type", types, target, key);
    else Object.assign(reflect.getOwnMetadata?.("design:paramtypes", target, key) ?? [], types);
    return decorator(target, key, more);
  };
