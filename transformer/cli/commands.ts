// The commands that need a compiler.
export { parseBuildArguments } from "./build-arguments.js";
export { build } from "./build.js";
export { check } from "./check.js";
export { doctor } from "./doctor/doctor.js";
export { report } from "./report.js";
export { show } from "./show.js";
export { watchBuild } from "./watch.js";
export { watchRun } from "./run-watch.js";
