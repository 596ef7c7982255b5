// A build looks at a project's files only if its program has the file that brands are declared in.
import "../runtime/brand.js";

export { ContractError, type ContractOptions } from "./run.js";
export { arbitrary, testContract } from "./test-forms.js";
