// What generated code imports. Published libraries carry these calls, and calls to `Place` and
// `Walk`, so none may change: tests/frozen holds compiled output that must keep running.
export { copy, toBigInt, toBoolean, toDate, toInteger, toNumber, toText } from "./convert.js";
export { guardEach, guardSetter, overlay } from "./members.js";
export { invalid, unmet } from "./message.js";
export { fail, issues } from "./report.js";
export { globals, isMultiple, isObject, isPlatform } from "./values.js";
export { rebuild, walk } from "./walk.js";
export { warn } from "./warnings.js";
