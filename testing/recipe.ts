// What the build tells `arbitrary` and `testContract` of a type. Compiled tests hold this data, so it may grow but not change.

export type Path = (string | number)[];

export type Numeric = number | bigint;

/** What one rule asks of the values that are made. */
export interface Requirement {
  integer?: boolean;
  finite?: boolean;
  min?: Numeric;
  above?: Numeric;
  max?: Numeric;
  below?: Numeric;
  step?: Numeric;
  /** Only these bits may be set. */
  bits?: number;
  /** The value is one of these. */
  only?: unknown[];
  sizes?: number[];
  minSize?: number;
  maxSize?: number;
  pattern?: [source: string, flags: string];
  /** The value is one of these, in any letter case. */
  anyCase?: string[];
  unique?: boolean;
  sum?: number;
  rectangular?: boolean;
  /** Under the first key, an object has a list or a string that is as long as that under the second. */
  sameLength?: [string, string];
}

export type Simple =
  "any" | "present" | "number" | "bigint" | "string" | "boolean" | "symbol" | "Date" | "RegExp" | "URL" | "Error";

/** A part names other parts by their indexes in the recipe, so a type may be recursive. */
export type Form =
  | { kind: Simple }
  | { kind: "constant"; value: unknown }
  | { kind: "union"; members: number[] }
  /** An object that has the keys of all its members. If the first is a list, so is this. */
  | { kind: "merged"; members: number[] }
  | { kind: "array"; element: number; missing?: "never" | "some"; orTyped?: boolean }
  | { kind: "typed array"; name: string; element: number }
  | { kind: "tuple"; head: number[]; required: number; rest?: number; tail: number[] }
  | {
      kind: "object";
      properties: [key: string, part: number, isOptional: boolean][];
      index?: [key: number, value: number];
    }
  | { kind: "Set"; element: number }
  | { kind: "Map"; key: number; element: number };

export type Part = Form & {
  /** Compiled output has this name. */
  demands?: Requirement[];
  /** The guard's own test and its words, for what no requirement states, such as a predicate. */
  accepts?: [test: (value: unknown) => boolean, expected: string];
};

/** The parts of some types. Each union lists first a member whose values need no recursion. */
export type Recipe = Part[];

export interface Parameter {
  name: string;
  /** Its part of the recipe, unless its values cannot be made. */
  part?: number;
  rest?: boolean;
  /** The keys that its pattern takes apart. */
  keys?: string[];
  /** It is dichotomous data, whose success is the parameter at this index. */
  success?: number;
}

export interface Contract {
  /** The function's name in its errors, and the way that the test writes it. */
  name: string;
  written: string;
  /** The first argument is the object that has the function under this key. */
  method?: string;
  parameters: Parameter[];
  recipe: Recipe;
  /** The places in the list of arguments that must have one length, in pairs. */
  sameLengths?: [Path, Path][];
  /** Its guards warn and do not throw. */
  warns?: boolean;
  /** The test cannot reach a predicate, so only the function's own guard can refuse a value for it. */
  lacksPredicates?: boolean;
}
