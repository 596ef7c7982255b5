// A class is checked by its public data fields.
import { check, is, schema, to, type Checked, type Coerce, type Instance, type Int, type PositiveInt } from "inguard";
import { bad, refuses, same } from "./expect.js";

const first: PositiveInt = 1;
class Dto {
  age!: PositiveInt;
  name!: string;
  /** @maximum 5 */
  stars?: number;
  count = first;
  private hidden: PositiveInt = 1;
  protected kept: PositiveInt = 1;
  onSave = () => this.hidden;
  static limit: PositiveInt = 1;
  get rank(): PositiveInt {
    throw new Error("A getter ran.");
  }
  save() {}
}
const data = { age: 1, name: "a", count: 1 };

// A parameter's guard reads the fields that hold a rule.
const create = (dto: Dto) => dto.age;
same(create(bad({ age: 1 })), 1);
same(create(Object.assign(new Dto(), { age: 2, count: 0, hidden: 0, kept: 0 })), 2);
refuses(() => create(bad({ age: 0 })), "dto.age");
refuses(() => create(bad({ age: 1, stars: 6 })), "dto.stars");
refuses(() => create(bad(null)), "dto");

// Checked, Coerce and the forms read all of them. A class that has methods is a value of its own.
const dto = (fields: object) => Object.assign(new Dto(), data, fields);
const whole = (dto: Checked<Dto>) => dto.age;
same(whole(dto({})), 1);
refuses(() => whole(dto({ name: 1 })), "dto.name");
refuses(() => whole(bad(data)), "dto");
same([is<Dto>(dto({})), is<Dto>(dto({ age: -1 })), is<Dto>([]), is<Dto>(data)], [true, false, false, false]);
same(schema<Dto>()["~standard"].validate(dto({ age: 0 })).issues?.[0].path, ["age"]);
const converted = (dto: Coerce<Dto>) => dto; // warns: plain-object
const instance = dto({});
same(converted(instance) === instance, true);
refuses(() => converted(dto({ age: "2" })), "dto.age");
refuses(() => to<Dto>(data), "data"); // warns: plain-object

// One that has only fields is data.
class Fields {
  age!: PositiveInt;
  name!: string;
}
same([is<Fields>(data), is<Fields>({ age: 1 })], [true, false]);
same(to<Fields>({ age: "1", name: "a", count: "1" }), { age: 1, name: "a" });

// Inherited fields, parameter properties, type arguments and classes inside classes.
class Box<T> {
  constructor(readonly value: T) {}
}
class Order extends Dto {
  lines!: Box<Int>[];
}
const order = (o: Order) => o.lines.length;
same(order(bad({ age: 1, lines: [new Box(1)] })), 1);
refuses(() => order(bad({ age: 0, lines: [] })), "o.age");
refuses(() => order(bad({ age: 1, lines: [new Box(0.5)] })), "o.lines.0.value");
class Stack extends Array<Int> {}
const top = (stack: Stack) => stack.at(-1);
refuses(() => top(Stack.of(0.5)), "stack.0");
class Registry extends Map<string, Int> {}
const sizes = (registry: Registry, ids: Readonly<Set<Int>>) => registry.size + ids.size;
same(sizes(new Registry([["a", 1]]), new Set([1])), 2);
refuses(() => sizes(new Registry([["a", 0.5]]), new Set()), "registry.a");
refuses(() => sizes(new Registry(), new Set([0.5])), "ids.0");
class Vault<T> {
  constructor(private value: T) {}
}
export const vault = (v: Vault<Int>) => v; // warns: unenforced-rule

// A class with no rule gives no guard, and is an object beside one.
class Plain {
  label = "";
  describe() {}
}
const plain = (p: Plain) => p;
same(plain(bad(1)), 1);
const beside = (o: { n: Int; plain: Plain }) => o.n;
same(beside({ n: 1, plain: bad({}) }), 1);
const extended = (dto: Dto & { extra: string }) => dto.extra;
refuses(() => extended(bad({ age: 1, extra: 1 })), "dto.extra");
refuses(() => extended(bad({ age: 0, extra: "" })), "dto.age");

// In a union, one class does not switch off the rules of another.
const either = (x: Dto | Plain) => typeof x;
same([either(new Plain()), either(bad({ label: "" }))], ["object", "object"]);
refuses(() => either(bad({ age: 0 })), "x.age");
class Cat {
  readonly kind = "cat";
  lives!: PositiveInt;
}
class Dog {
  readonly kind = "dog";
}
const pet = (p: Cat | Dog) => p.kind;
same(pet(new Dog()), "dog");
refuses(() => pet(bad({ kind: "cat", lives: 0 })), "p.lives");

const real = (dto: Instance<Dto>) => dto.age;
refuses(() => real(bad({ age: 1 })), "dto");
refuses(() => real(new Dto()), "dto.age");
const value: unknown = [];
refuses(() => check<Dto>(value), "value");

// A setter takes its getter's type, and an accessor is guarded when it is set.
const seen: unknown[] = [];
const logged = <This, Value>(target: ClassAccessorDecoratorTarget<This, Value>, _: unknown) => ({
  set(this: This, next: Value) {
    seen.push(next);
    target.set.call(this, next);
  },
});
class Tank {
  #level = 1;
  get level(): PositiveInt {
    return this.#level;
  }
  set level(n) {
    this.#level = n;
  }
  accessor cap: PositiveInt = 1;
  /** @maximum 9 */
  accessor "flow rate": number = 1;
  @logged accessor fill: Coerce<Int> = 0;
  static accessor count: PositiveInt = 1;
  accessor #inner: PositiveInt = 1; // warns: unenforced-rule
  inner() {
    return this.#inner;
  }
}
const tank = new Tank();
Object.assign(tank, { level: 2, cap: 3, fill: "4" });
same([tank.level, tank.cap, tank.fill, seen], [2, 3, 4, [4]]);
refuses(() => (tank.level = 0), "n");
same(refuses(() => (tank.cap = 0), "cap").functionName, "Tank.cap");
refuses(() => (tank["flow rate"] = 10), "flow rate");
refuses(() => (tank.fill = 0.5), "fill");
refuses(() => (Tank.count = 0), "count");
same([tank.cap, Tank.count], [3, 1]);
const Broken = class {
  accessor size: PositiveInt = bad(0);
};
refuses(() => new Broken(), "size");

// A method that is wider than what it implements is told so.
interface Sized {
  resize(k: PositiveInt): Int;
}
abstract class Figure {
  abstract scale(k: PositiveInt): number;
  /** @requires k < 10 */ // warns: misplaced-tag
  abstract grow(k: number): number;
  turn(k: Int) {
    return k;
  }
}
export class Square extends Figure implements Sized {
  scale(k: number) { return k; } // warns: overload-rule
  resize(k: PositiveInt): number { return k; } // warns: overload-rule
  grow(k: number) { return k; }
  override turn(k: number) { return k; } // warns: overload-rule
}
export class Circle implements Sized {
  resize = (k: number) => k; // warns: overload-rule
}
export class Dot implements Sized {
  resize() {
    return 1;
  }
}
