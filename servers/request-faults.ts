// Telling a fault in a request from a guard that has failed on the server's own data.
import { isGuardError, REFUSED, type Refused } from "../runtime/error.js";
import { problemOf, type Problem } from "../runtime/problem.js";

/** What Express and Fastify both have on a request. */
export interface Request {
  url?: string | undefined;
  originalUrl?: string | undefined;
  body?: unknown;
  query?: unknown;
  headers?: unknown;
  cookies?: unknown;
}

const PARTS = ["body", "query", "headers", "cookies"] as const;

/** Code such as `req.query.page`, with the part of the request and the key in it. */
const READS_PART = /^(?:req|request)\??\.(body|query|params|headers|cookies|get|header)\b(?:\W+([\w$-]+))?/;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

function isInside(value: object, whole: unknown): boolean {
  const parts = new Set([whole]);
  for (const part of parts)
    if (isObject(part) && !ArrayBuffer.isView(part)) for (const one of Object.values(part)) parts.add(one);
  return parts.has(value);
}

/** Express parses the query again each time that it is read. */
function isCopyOf(value: unknown, text: unknown): boolean {
  if (!isObject(text) || !isObject(value)) return value === text;
  const keys = Object.keys(text);
  return keys.length === Object.keys(value).length && keys.every((key) => isCopyOf(value[key], text[key]));
}

/** An error handler no longer has the route's `params`, so those are sought in the URL. */
function isInPath(value: unknown, { originalUrl, url }: Request): boolean {
  const path = (originalUrl ?? url ?? "").split("?")[0]!;
  const isThere = (text: unknown): boolean =>
    typeof text === "string" && (path.includes(text) || path.includes(encodeURIComponent(text)));
  return isObject(value) ? Object.values(value).flat().every(isThere) : isThere(value);
}

/** The path below a part of the request, if `value` is from one. `code` is the argument as it is written. */
function pathOf(value: unknown, code: string, request: Request): string[] | undefined {
  const [, part, key] = READS_PART.exec(code) ?? [];
  // Another object may be named `request` too, but its body is not this one's.
  if (part && (part !== "body" || key || value === request.body)) return key ? [key] : [];
  const name = /[\w$]*$/.exec(code)![0];
  if (name === "body" && value === request.body) return [];
  if (name === "query" && isCopyOf(value, request.query)) return [];
  if (name === "params" && isObject(value) && isInPath(value, request)) return [];
  if (isObject(value)) return PARTS.some((one) => isInside(value, request[one])) ? [] : undefined;
  const isUnderName = (whole: unknown): boolean => isObject(whole) && whole[name] === value;
  if (value === undefined) return undefined;
  return PARTS.some((one) => isUnderName(request[one])) || (name === code && isInPath(value, request))
    ? [name]
    : undefined;
}

/** The answer to a guard's error, if the guard refused the request itself, or a call such as `fromJson` a part of it. */
export function problemIn(error: unknown, request: Request): Problem | undefined {
  if (!isGuardError(error)) return undefined;
  const [value, , code] = (error as { [REFUSED]?: Refused })[REFUSED]?.() ?? [];
  if (value === request) return problemOf(error);
  const start = code ? pathOf(value, code, request) : undefined;
  return start && problemOf(error.issues.map((issue) => ({ ...issue, path: [...start, ...issue.path] })));
}
