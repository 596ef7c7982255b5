// The rule for ESLint. It reads types through one program of its own, so it needs nothing of the parser but the text.
import { basename, isAbsolute, join } from "node:path";
import { BuildError, isError } from "../../diagnostics.js";
import type { HostOptions } from "../../options.js";
import type { Span } from "../../text.js";
import { sharedWorkspace } from "../shared-workspaces.js";

interface Position {
  line: number;
  column: number;
}

export interface RuleOptions extends HostOptions {
  /** Whether to report inguard's warnings as well as its errors. */
  warnings?: boolean;
}

/** What is used of a rule's context. */
interface RuleContext {
  cwd: string;
  filename: string;
  options: RuleOptions[];
  sourceCode: { text: string; getLocFromIndex(index: number): Position };
  report(problem: { loc: { start: Position; end: Position }; messageId: string; data: object }): void;
}

function lint(context: RuleContext): void {
  const { cwd, filename, sourceCode } = context;
  const [{ warnings = true, ...options } = {}] = context.options;
  const locate = (offset: number): Position => sourceCode.getLocFromIndex(Math.min(offset, sourceCode.text.length));
  const report = ({ start, end }: Span, text: string): void =>
    context.report({ loc: { start: locate(start), end: locate(end) }, messageId: "finding", data: { text } });
  // Text that is piped in with no name is taken for JavaScript.
  const path = isAbsolute(filename) && !basename(filename).startsWith("<") ? filename : join(cwd, "unnamed.js");
  try {
    for (const found of sharedWorkspace(options, "lint").diagnose(path, sourceCode.text))
      if (warnings || isError(found)) report(found, `${found.code}: ${found.message}`);
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    report({ start: 0, end: 0 }, error.message);
  }
}

export const findings = {
  meta: {
    type: "problem" as const,
    docs: { description: "Reports what `inguard check` would" },
    messages: { finding: "{{text}}" },
    schema: [{ type: "object" as const }],
  },
  create: (context: object): { Program(): void } => ({ Program: () => lint(context as RuleContext) }),
};
