// What generated code imports. Output names its format in the specifier that it imports this by, so a change here that
// older output would misread needs a new format: see transformer/generate/format.ts.
export { destructured, outgoing } from "./arguments.js";
export { noteCause } from "./causes.js";
export {
  checked,
  exclusiveMaximum,
  exclusiveMinimum,
  finite,
  flawsOfText,
  integer,
  maximum,
  maxLength,
  minimum,
  minLength,
  ofType,
  quoted,
  scalar,
  unsafeInteger,
} from "./checks.js";
export { oneOf, suggest, unknownKey } from "./choices.js";
export { combine } from "./combine.js";
export { failedAssertion, unmet } from "./conditions.js";
export {
  array,
  badParts,
  blaming,
  container,
  elements,
  entries,
  implied,
  indexed,
  object,
  part,
  properties,
  vector,
  withLateRules,
  withRules,
} from "./containers.js";
export { contents } from "./contents.js";
export {
  isEmptyFile,
  isEmptyText,
  parseJson,
  revived,
  split,
  toFlag,
  toLowerCase,
  toText,
  toUpperCase,
  toUrl,
  trim,
  unwrapSingle,
} from "./convert.js";
export { coerced, converting, jsonText } from "./converted.js";
export { toDate } from "./dates.js";
export { toRecord } from "./entries.js";
export { GuardError } from "./error.js";
export { faultOf } from "./faults.js";
export { jsonObject } from "./json-parts.js";
export { toList, toRows } from "./lists.js";
export { guardEach, guardSetter, overlay } from "./members.js";
export { ScalarGuardError } from "./scalar-error.js";
export { withMetadata } from "./metadata.js";
export { routeArgument } from "./nest.js";
export { toNestedRecord } from "./nested-entries.js";
export { isLossless, toBigInt, toBoolean, toInteger, toNumber } from "./numbers.js";
export { parseAll } from "./parse.js";
export { memoOf, recursive } from "./recursion.js";
export { ShapeGuardError } from "./shape-error.js";
export { issuesIn, refuse, refuseOrWarn } from "./refuse.js";
export {
  copyOf,
  define,
  finished,
  likeSource,
  quickCopyOf,
  recordFor,
  withChanges,
  withMembers,
  withPrototypeOf,
} from "./results.js";
export { sampleAt } from "./samples.js";
export { holdingSecret, revealed, secret } from "./secrets.js";
export { rows, table } from "./tables.js";
export { automaton } from "./templates.js";
export { toolInput, toolSchema } from "./tool.js";
export { byTag, nearestOf, union, when, wrongPart } from "./unions.js";
export { ABSENT, schemaOf, validatorOf } from "./validate.js";
export { codePoints, globals, isKeyless, isMultiple, isPlatform, valueAt } from "./values.js";
export { walk } from "./walk.js";
export { warn } from "./warnings.js";
export { all, allowing, closed, deprecated, described, optional, saying, warning, withMessage } from "./wrappers.js";
