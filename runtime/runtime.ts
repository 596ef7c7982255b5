// What generated code imports. Published libraries carry these calls, and calls to `Place` and
// `Walk`, so none may change: tests/frozen holds compiled output that must keep running.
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
} from "./convert.js";
export { hasEntries, readEntries } from "./entries.js";
export { guardEach, guardSetter, overlay } from "./members.js";
export { invalid, unmet } from "./message.js";
export { fail, issues } from "./report.js";
export { codePoints, globals, isMultiple, isObject, isPlatform, isRecord } from "./values.js";
export { rebuild, walk } from "./walk.js";
export { warn } from "./warnings.js";
