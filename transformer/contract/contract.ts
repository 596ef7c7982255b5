// What reading finds in a file, as plain data. Offsets count into the file's text, less any byte-order mark.
import type { Shape } from "./shape.js";

export interface Span {
  start: number;
  end: number;
}

export type Path = (string | number)[];

/** How generated code names one of the user's values. */
export interface Reference {
  /** A name in scope, then properties; or, with `module`, an export and then properties. */
  path: string[];
  /** What follows `from` in an import. */
  module?: { specifier: string; attributes?: string };
  /** The statements of the block that declares the name, if that is not the file. */
  scope?: Span;
}

/** The predicates and classes that a shape needs, by the number that the shape holds. */
export type References = Map<number, Reference>;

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
  shape?: Shape;
  secret: boolean;
  pattern?: { array: boolean; bindings: Binding[] };
  initializer?: Span & { literal: boolean };
  rest: boolean;
  /** It is a constructor's parameter property. */
  property: boolean;
}

/** A `@requires` or `@ensures` tag. */
export interface Condition {
  text: string;
  message?: string;
  /** The expression: code, with the names that generated code may have to spell otherwise. */
  parts: (string | { parameter: string } | { result: true } | { reference: Reference })[];
}

export interface Return extends Span {
  value?: Value;
  /** It is one of a list of statements, so two can take its place without braces. */
  listed: boolean;
}

/** An expression that generated code assigns to a name. */
export interface Value extends Span {
  /** It is a comma expression, or a function or class that would take the name. */
  fragile: boolean;
}

export interface Body {
  /** The statements after the directives, or the expression of an arrow function. */
  span: Span;
  expression?: Value;
  returns: Return[];
  /** The only `return` is the last statement, and nothing runs after it. */
  straight: boolean;
  /** The names that the body declares at its top, and whether a block would contain each. */
  declares: Map<string, boolean>;
}

/** What a function demands of its calls. */
export interface Signature {
  name: string;
  span: Span;
  /** Without this, only conversions are emitted. */
  guarded: boolean;
  parameters: Parameter[];
  result?: Shape;
  requires: Condition[];
  ensures: Condition[];
  warnDefault: string[];
  references: References;
}

export interface FunctionContract extends Signature {
  form: "arrow" | "function" | "constructor" | "derived constructor";
  async: boolean;
  /** Its parameters must be bound before its body starts, as for a generator. */
  bindsEarly: boolean;
  body: Body;
  /** The field initializers that run before a constructor's body. */
  fields: Span[];
}

export type FormName = "check" | "is" | "issues" | "to" | "canBe" | "schema" | "assertGuarded";

/** A use of an expression form. */
export interface FormContract {
  form: FormName;
  span: Span;
  shape: Shape;
  /** Absent where the form is passed along and not called, as in `xs.filter(is<Int>)`. */
  arguments?: Span[];
  /** The first argument as written. */
  name: string;
  functionName: string;
  references: References;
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
  forms: FormContract[];
}
