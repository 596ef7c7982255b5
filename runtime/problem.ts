// The body of the answer to a bad request.
import type { Issue } from "./error.js";

/** The body of a 400 response, as RFC 9457 has it. */
export interface Problem {
  type: "about:blank";
  title: "Bad Request";
  status: 400;
  detail: string;
  /** One entry for each issue. */
  errors: { path: (string | number)[]; message: string; rule: string; params: Record<string, unknown> }[];
}

/** An issue of inguard's, or one of Standard Schema as a framework hands it on. */
type AnyIssue = Partial<Omit<Issue, "path">> & {
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
};

/** The message of an issue that has none of its own. */
export function sentencesFor({ expected, received }: AnyIssue, isRequired: boolean): string {
  const requirement = `It must be ${expected}.`;
  return isRequired ? `It is required. ${requirement}` : `${requirement} It is ${received}.`;
}

/** JSON has no bigint. */
const inJson = (_: string, value: unknown): unknown => (typeof value === "bigint" ? String(value) : value);

function entryFor(issue: AnyIssue): Problem["errors"][number] {
  const { path = [], rule = "other", params = {} } = issue;
  const keys = path.map((step) => (typeof step === "object" ? step.key : step));
  return {
    path: keys.map((key) => (typeof key === "number" ? key : String(key))),
    message: issue.message ?? sentencesFor(issue, rule === "required"),
    rule,
    params: JSON.parse(JSON.stringify(params, inJson)) as Record<string, unknown>,
  };
}

/** The body of a 400 response for a `GuardError` or for a list of issues. It names no function. */
export function problemOf(errorOrIssues: { readonly issues: readonly AnyIssue[] } | readonly AnyIssue[]): Problem {
  const issues = "issues" in errorOrIssues ? errorOrIssues.issues : errorOrIssues;
  const detail = "The request is not valid.";
  return { type: "about:blank", title: "Bad Request", status: 400, detail, errors: issues.map(entryFor) };
}
