// The JavaScript expression in a `@requires` or `@ensures` tag, and the names that it uses.
import { parseExpressionAt, type AnyNode, type Comment, type Expression, type Identifier } from "acorn";
import { fullAncestor } from "acorn-walk";
import { cached } from "../../collections.js";
import type { Path } from "../../contract/contract.js";
import { firstLine } from "./comments.js";

const MAX_LINES = 20;

export interface Parsed {
  expression: Expression;
  /** The expression on one line and without comments. Its offsets are those of `expression`. */
  code: string;
  /** The text of the `//` comment that follows it. */
  message: string | undefined;
}

/** The expression that is all of a text, but for a comment after it, or else why there is none. */
function parseWhole(text: string): Parsed | string {
  const comments: Comment[] = [];
  let expression: Expression;
  try {
    expression = parseExpressionAt(text, 0, {
      ecmaVersion: "latest",
      sourceType: "module",
      allowAwaitOutsideFunction: false,
      checkPrivateFields: false,
      preserveParens: true,
      onComment: comments,
    });
  } catch (error) {
    return (error as Error).message.replace(/ \(\d+:\d+\)$/, "");
  }
  const rest = firstLine(text.slice(expression.end)).trim();
  if (rest && !rest.startsWith("//")) return `Unexpected "${rest}"`;

  let blanked = text;
  for (const { start, end } of comments)
    blanked = blanked.slice(0, start) + " ".repeat(end - start) + blanked.slice(end);
  const code = blanked.slice(0, expression.end).replace(/[\n\u2028\u2029]/g, " ");
  return { expression, code, message: rest.slice(2).trim() || undefined };
}

/** The longest run of the tag's first lines that is an expression, or else why its first line is none. */
export function parseTag(text: string): Parsed | string {
  const paragraph = text.split(/(?:\r\n?|\n)\s*[\r\n]/)[0]!.trim();
  const lines = paragraph.split(/\r\n?|\n/, MAX_LINES).map((line) => line.trim());
  for (let count = lines.length; count > 1; count--) {
    const parsed = parseWhole(lines.slice(0, count).join("\n"));
    if (typeof parsed !== "string") return parsed;
  }
  return parseWhole(lines[0]!);
}

/** The keys that an expression reads from a name, as far as they are written out. A method is not among them. */
function pathFrom(name: Identifier, ancestors: AnyNode[]): Path {
  const path: Path = [];
  let inner: AnyNode = name;
  for (const outer of ancestors.slice(0, -1).reverse()) {
    if (outer.type === "CallExpression" && outer.callee === inner) return path.slice(0, -1);
    if (outer.type !== "MemberExpression" || outer.object !== inner) break;
    const { computed, property } = outer;
    const literal = property.type === "Literal" ? property.value : undefined;
    const key = !computed && property.type === "Identifier" ? property.name : literal;
    if (typeof key !== "string" && typeof key !== "number") break;
    path.push(key);
    inner = outer;
  }
  return path;
}

/** One use of a name that the expression does not bind itself. */
export interface Use {
  identifier: Identifier;
  parent: AnyNode | undefined;
  path: Path;
}

export interface Contents {
  /** In the order in which they are written. */
  uses: Use[];
  /** It assigns, other than inside a function of its own. */
  assigns: boolean;
  usesThis: boolean;
}

export function contentsOfExpression(expression: Expression): Contents {
  const names: { identifier: Identifier; ancestors: AnyNode[] }[] = [];
  const boundIn = new Map<AnyNode, Set<string>>();
  const found = { assigns: false, usesThis: false };
  fullAncestor(expression, (node, _, ancestors, role) => {
    const owner = ancestors.findLast((ancestor) => ancestor.type.endsWith("FunctionExpression"));
    if (node.type === "ThisExpression") found.usesThis = true;
    if (!owner && (node.type === "AssignmentExpression" || node.type === "UpdateExpression")) found.assigns = true;
    if (node.type !== "Identifier") return;
    if (role !== "VariablePattern") names.push({ identifier: node, ancestors: [...ancestors] });
    else if (owner) cached(boundIn, owner, () => new Set<string>()).add(node.name);
  });

  const uses = names
    .filter(({ identifier, ancestors }) => !ancestors.some((ancestor) => boundIn.get(ancestor)?.has(identifier.name)))
    .map(({ identifier, ancestors }) => ({
      identifier,
      parent: ancestors.at(-2),
      path: pathFrom(identifier, ancestors),
    }));
  return { ...found, uses: uses.sort((a, b) => a.identifier.start - b.identifier.start) };
}
