/**
 * What generated code imports the runtime by. The number goes up whenever older output would no longer get the same
 * verdicts from it. package.json sends every other number to a module that throws, so such output stops as it loads.
 */
export const RUNTIME_SPECIFIER = "inguard/runtime/2";
