// The rule that an issue is about, as data from which a message can be made in any language.

type NoParams = Record<string, undefined>;
type Choice = string | number | bigint | boolean | null | undefined;

/** The arguments of each rule, by its name. That is JSON Schema's word for it, where there is one. */
export interface RuleParams {
  required: NoParams;
  /** `type` is a word such as "string", "array" or "Date", or "integer" for text that converts to one. A union of several has none. */
  type: { type?: string };
  const: { value: Choice };
  /** A union of more than 200 choices lists none. */
  enum: { values: Choice[] };
  not: { values: Choice[] };
  integer: NoParams;
  finite: NoParams;
  infinite: NoParams;
  nan: NoParams;
  minimum: { limit: number | bigint };
  maximum: { limit: number | bigint };
  exclusiveMinimum: { limit: number | bigint };
  exclusiveMaximum: { limit: number | bigint };
  multipleOf: { step: number | bigint };
  length: { lengths: number[] };
  minLength: { limit: number };
  maxLength: { limit: number };
  minItems: { limit: number };
  maxItems: { limit: number };
  minProperties: { limit: number };
  maxProperties: { limit: number };
  pattern: { pattern: string };
  notPattern: { pattern: string };
  format: { format: string };
  validDate: NoParams;
  uniqueItems: NoParams;
  sumsTo: { sum: number };
  rectangular: NoParams;
  sameLength: { other: string };
  additionalProperties: NoParams;
  /** `name` is that of the function. It is empty if that has none. */
  satisfies: { name: string };
  requires: NoParams;
  ensures: NoParams;
  assert: NoParams;
  deprecated: NoParams;
  /** Any other, such as a limit on size. */
  other: NoParams;
}

/** A rule and its arguments. A test of `rule` narrows `params`. */
export type BrokenRule = { [Name in keyof RuleParams]: { rule: Name; params: RuleParams[Name] } }[keyof RuleParams];

/** A rule as generated code gives it. */
export type RuleData = [rule: string, params?: object];
