export type * from "./brand.js";
export type * from "./types.js";
export type { GuardErrorOptions, Issue, IssueCode } from "./error.js";
export type { CheckOptions } from "./report.js";
export type { Input, JsonSchemaOptions, Schema, SchemaIssue } from "./schema.js";
export { describe } from "./describe.js";
export { GuardError, isGuardError } from "./error.js";
export { assertGuarded, canBe, check, is, issues, schema, to } from "./forms.js";
export { onWarning } from "./warnings.js";
