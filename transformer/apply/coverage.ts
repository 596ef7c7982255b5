// A guard's lines map to its function's brace, so that a stack trace points at the function. A coverage tool would
// count them as the user's code. So while one runs, generated code gets no place in the source, and is not counted.

/** Whether this process runs under nyc, or under a tool that reads V8's coverage, such as c8. Vitest and Jest tell their hosts. */
export const isCoverageOn = (): boolean => !!(process.env.NODE_V8_COVERAGE || process.env.NYC_CONFIG);
