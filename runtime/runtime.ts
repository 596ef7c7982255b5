// What generated code imports. Published libraries carry these calls, and calls to `Place` and
// `Walk`, so none may change: tests/frozen holds compiled output that must keep running.
export { combine } from "./combine.js";
export { contents } from "./contents.js";
export {
  copy,
  isLossless,
  split,
  toBigInt,
  toBoolean,
  toDate,
  toFlag,
  toInteger,
  toNumber,
  toText,
  toUrl,
  trim,
} from "./convert.js";
export { hasEntries, readEntries } from "./entries.js";
export { GuardError } from "./error.js";
export { faultOf } from "./faults.js";
export { fail, issues } from "./full-report.js";
export { explainNearest, suggest } from "./guesses.js";
export { jsonSchema } from "./json-schema.js";
export { guardEach, guardSetter, overlay } from "./members.js";
export { under } from "./marks.js";
export { failedAssertion, invalid, mismatch, unmet } from "./message.js";
export { issuesIn, refuse } from "./report.js";
export { toRows } from "./rows.js";
export { sampleAt } from "./samples.js";
export { asTable } from "./tables.js";
export { automaton } from "./templates.js";
export { toolInput, withoutNulls } from "./tool.js";
export { schemaIssues } from "./validate.js";
export { codePoints, globals, isDictionary, isMultiple, isObject, isPlatform, isRecord, valueAt } from "./values.js";
export { wasSeen } from "./visits.js";
export { rebuild, walk } from "./walk.js";
export { warn } from "./warnings.js";
