// What reading finds in a file, as plain data. The plan gives the same data, with each shape cut down to what is
// checked. Offsets count into the file's text, less any byte-order mark.
import type { Problem } from "../diagnostics.js";
import type { Span } from "../text.js";
import type { PlaceDocs, WrittenType } from "./docs.js";
import type { Shape } from "./shape.js";

export type Path = (string | number)[];

/** How generated code names one of the user's values. */
export interface Reference {
  /** A name in scope, then properties; or, with `module`, an export and then properties. */
  path: string[];
  /** What follows `from` in an import. With `isCommonJs`, the path starts at the module's `module.exports`. */
  module?: { specifier: string; attributes?: string; isCommonJs?: boolean };
  /** The statements of the block that declares the name, if that is not the file. */
  scope?: Span;
}

/** The predicates and classes that a shape needs, by the number that the shape holds. */
export type References = Map<number, Reference>;

/** The user's values that some guards need, and why those that cannot be named from there cannot. */
export interface Needs {
  references: References;
  unreachable: Map<number, Problem>;
}

/** A name that a destructuring pattern binds. */
export interface Binding {
  name: string;
  /** The keys that lead to it; absent behind a computed key or a rest element. */
  path?: Path;
  /** It has a default, or a pattern around it has. */
  defaulted: boolean;
  /** Its own default, if that is a literal. */
  literal?: { value: unknown };
}

export interface Parameter {
  /** Its name or, for a pattern, an outline such as `{ n, bias }`. */
  name: string;
  /** The name or the pattern. */
  span: Span;
  /** Its type, if that calls for a guard or a conversion. */
  shape?: Shape | undefined;
  /** Its written type, guarded or not. It is never planned. */
  declared: Shape;
  /** Where to report what is wrong with its type. */
  typeSpan: Span;
  pattern?: { array: boolean; bindings: Binding[] };
  initializer?: Span & { literal: boolean };
  rest: boolean;
  /** It is a constructor's parameter property. */
  property: boolean;
  /** A `@checked` asks for all of its type to be checked. */
  isChecked?: boolean;
  /** Planned: giving it is a reason to warn. */
  deprecated?: { hint?: string } | undefined;
}

/** The names that a parameter binds. */
export const namesOf = ({ name, pattern }: Parameter): string[] =>
  pattern?.bindings.map((binding) => binding.name) ?? [name];

/** A `@requires` or `@ensures` tag. */
export interface Condition {
  text: string;
  message?: string;
  /** The expression: code, with the names that generated code may have to spell otherwise. */
  parts: (string | { parameter: string } | { result: true } | { reference: Reference })[];
  /** The parameters and the result that it reads, each with the keys that it follows from there. None is a secret, or is tested for being equal to one. */
  compared: { name: string; path: Path; equality: number | undefined; isChoice?: boolean }[];
  /** It is given a secret, which an error that it throws could quote. */
  readsSecret?: boolean;
}

export interface Return extends Span {
  value?: Value;
  /** It is one of a list of statements, so two can take its place without braces. */
  isAmongStatements: boolean;
}

/** An expression that generated code assigns to a name. */
export interface Value extends Span {
  /** It is a comma expression, or a function or class that would take the name. */
  needsWrapping: boolean;
}

/** The operand of a `yield`. */
export interface Yield extends Span {
  /** It is that of a `yield*`. */
  delegates: boolean;
}

export interface Body {
  /** The statements after the directives, or the expression of an arrow function. */
  span: Span;
  expression?: Value;
  returns: Return[];
  yields: Yield[];
  /** The only `return` is the last statement, and nothing runs after it. */
  returnsOnlyAtEnd: boolean;
  /** A `return` may be cancelled, as by a `finally` that throws or breaks, and the body may then run to its end. */
  mayCancelReturn: boolean;
  /** The statements of each `finally` that has a `return` in it. */
  finalizers: Span[];
  /** The names that the body declares at its top. Only a `var` reaches out of a block that is put around the body. */
  declares: Map<string, "block-scoped" | "var">;
}

/** What a function requires of its calls. */
export interface Signature extends Needs {
  name: string;
  span: Span;
  /** Without this, only conversions are emitted. */
  guarded: boolean;
  /** A `@checked` asks for all of its types to be checked. */
  isChecked: boolean;
  /** For a setter, the key that it sets. Errors name that, and not its parameter. */
  setterKey?: string | undefined;
  parameters: Parameter[];
  /** The type that is written for `this`, if it holds a rule. */
  receiver?: { shape: Shape | undefined; typeSpan: Span } | undefined;
  result?: Shape | undefined;
  /** The type of what a generator yields. */
  yields?: Shape | undefined;
  /** Where to report what is wrong with those two. */
  resultSpan: Span;
  requires: Condition[];
  ensures: Condition[];
  warnDefault: string[];
  /** The names of its parameters that may hold a secret. */
  secrets: string[];
}

export interface Closure extends Span {
  /** The names of parameters that it mentions, and that the body declares again with `var`. */
  redeclared: { name: string; isBoundLater: boolean }[];
}

export interface FunctionContract extends Signature {
  form: "arrow" | "function" | "constructor" | "derived constructor";
  async: boolean;
  /** Its parameters must be bound before its body starts, as for a generator. */
  bindsEarly: boolean;
  body: Body;
  /** The defaults, of parameters and in their patterns, that make a function. */
  closures: Closure[];
  /** The field initializers that run before a constructor's body. */
  fields: Span[];
}

/** A field that is declared with `accessor`. */
export interface AccessorContract extends Needs {
  /** Its name in errors, such as `Tank.level`. */
  name: string;
  key: string;
  static: boolean;
  shape: Shape;
  typeSpan: Span;
  /** Without this, only its conversion is emitted. */
  guarded: boolean;
  initializer?: Span;
  /** The offset just inside the brace that opens its class. */
  members: number;
}

/** A value that a variable's type or a cast gives a rule. */
export interface ValueContract extends Needs {
  span: Span;
  typeSpan: Span;
  /** Its variable's name, or else its code. */
  name: string;
  functionName: string;
  shape: Shape;
  /** Without this, only its conversion is emitted. */
  guarded: boolean;
}

/** A variable, or `this` or a private field of it, and the keys that a condition reads from there. */
export interface ReadValue {
  text: string;
  root: string;
  path: (Path[number] | { variable: string })[];
  /** Its type has only literals, so its text is no free text. */
  isChoice?: boolean;
}

/** A call to `assertThat`. */
export interface Assertion {
  span: Span;
  /** The statement that the call makes up, if an `if` can take its place. */
  statement?: Span | undefined;
  condition: Span;
  message?: Span | undefined;
  /** The message is written as text, and so is sure to be there. */
  hasText: boolean;
  /** The class of its error, with its name if it is given as one. */
  errorClass?: (Span & { name: string | undefined }) | undefined;
  /** The condition on one line. */
  text: string;
  functionName: string;
  /** The first parameter that the condition reads. It is empty if there is none. */
  argument: string;
  /** The parameters that it reads, and their parts. None is a secret, or is tested for being equal to one. */
  values: ReadValue[];
  /** Without this, it is left out. */
  guarded: boolean;
}

/** A statement that imports or re-exports from inguard, or a call that requires it. */
export interface OwnImport {
  kind: "import" | "export" | "require";
  span: Span;
  /** The values that are needed at run time, each with the name that it is bound or exported under. */
  bindings: { name: string; local: string }[];
  /** The variable whose members they are, if they are not bound one by one. */
  namespace?: string | undefined;
  /** In TypeScript, the clause that takes the types among its names. */
  types?: string | undefined;
}

export type FormName =
  "check" | "is" | "issues" | "fromJson" | "to" | "canBe" | "schema" | "assertGuarded" | "arbitrary";

/** A use of a _form_: `check`, `is`, `to` or another function whose calls the build replaces. */
export interface FormContract extends Needs {
  form: FormName;
  span: Span;
  shape: Shape;
  /** Absent where the form is passed along and not called, as in `xs.filter(is<Int>)`. */
  arguments?: Span[];
  /** The function that is called, without its type arguments. */
  callee: Span;
  /** The first argument as written. */
  name: string;
  functionName: string;
  /** It is a `schema` whose options have `jsonSchema: false` written in them. */
  omitsJsonSchema?: boolean;
  /** What its type argument is written with. */
  written(): WrittenType<Shape>[];
}

/** A parameter of a NestJS route that has `@Body()`, `@Query()` or `@Param()`. */
export interface RouteArgument extends Needs {
  /** The decorator without its `@`, and the function that it calls. */
  span: Span;
  callee: Span;
  typeSpan: Span;
  part: "body" | "query" | "path";
  /** The key that the decorator names. `shape` is then an object with just that key. */
  name: string | undefined;
  shape: Shape;
  written(): WrittenType<Shape>[];
}

/** The plain types to record for a decorated field, or for some parameters of a method. */
export interface MetadataContract {
  /** A decorator, without its `@`. */
  span: Span;
  /** Each is a global's name or the user's class. That of a field has no index. */
  types: { index: number | undefined; type: string | Reference }[];
}

/** A function that an expression gives or, with `method`, the object that has it. */
export interface Target {
  target: Span;
  method?: string;
}

/** A call to `toolOf`. */
export interface ToolContract extends Needs, Target {
  span: Span;
  name: string;
  description: string;
  /** An object with a key for each parameter, or the one object parameter. */
  input: Shape;
  inputDocs: PlaceDocs<Shape>;
  parameters: { name: string; rest: boolean }[];
  /** The input is the one parameter itself. Otherwise each parameter's name is a key of it. */
  takesObject: boolean;
  /** What it gives, once that is awaited. It is absent if it gives nothing. */
  output: Shape | undefined;
  outputDocs: PlaceDocs<Shape>;
  givesPromise: boolean;
}

/** A call to `testContract`. */
export interface TestContract extends Needs, Target {
  span: Span;
  callee: Span;
  options?: Span;
  /** The function's name in its errors, and the way that the test writes it. */
  name: string;
  written: string;
  /** Each has its whole type for a shape. `isSupplied` says that the options may have an arbitrary for it. */
  parameters: (Pick<Parameter, "name" | "rest" | "pattern"> & { shape: Shape; isSupplied: boolean })[];
  /** The function's guards warn and do not throw. */
  warns: boolean;
}

export interface Layout {
  module: "esm" | "commonjs" | "script";
  /** The first offset after the shebang, directives and heading comments. */
  header: number;
  /** The end of the imports that open the file. */
  imports: number;
  /** Every name that the file declares, in any scope. */
  declared: Set<string>;
}

export interface FileContract extends Layout {
  text: string;
  functions: FunctionContract[];
  accessors: AccessorContract[];
  values: ValueContract[];
  forms: FormContract[];
  tests: TestContract[];
  tools: ToolContract[];
  routeArguments: RouteArgument[];
  metadata: MetadataContract[];
  assertions: Assertion[];
  /** These are read only under `standalone`. */
  ownImports: OwnImport[];
  /** The function that the `makeError` option names. */
  errorMaker?: Reference | undefined;
  /** The stretches of the file in which `process` is a name of its own. */
  processScopes: Span[];
}
