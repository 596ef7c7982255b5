// The entry `inguard/express`.
import { isGuardError } from "../runtime/error.js";
import { problemIn, type Request } from "./request-faults.js";

/** What is used of Express's response. */
interface Response {
  headersSent: boolean;
  status(code: number): { type(type: string): { json(body: unknown): unknown } };
  getHeader(name: string): unknown;
  setHeader(name: string, value: number): unknown;
  end(...given: unknown[]): unknown;
}

const NOTHING = "Internal Server Error";

/** Outside production, Express's last handler sends an error's stack. Its page is known by its headers, and is replaced. */
function hideStack(response: Response): void {
  const end = response.end.bind(response);
  const isLastHandlers = (): boolean =>
    response.getHeader("content-security-policy") === "default-src 'none'" &&
    response.getHeader("content-type") === "text/html; charset=utf-8";
  response.end = (...given) => {
    if (response.headersSent || !isLastHandlers()) return end(...given);
    response.setHeader("content-length", NOTHING.length);
    return end(NOTHING);
  };
}

/** An error handler that answers 400 for a fault in the request, and passes any other error on. Add it after the routes. */
export function guardErrors(
  error: unknown,
  request: Request,
  response: Response,
  next: (error: unknown) => void,
): void {
  const problem = !response.headersSent && problemIn(error, request);
  if (problem) return void response.status(400).type("application/problem+json").json(problem);
  if (isGuardError(error)) hideStack(response);
  next(error);
}
