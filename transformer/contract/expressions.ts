// The conditions of generated code. An expression knows its own negation, and where it needs parentheses.

const OPPOSITES = { "===": "!==", "!==": "===", "==": "!=", "!=": "==" } as const;

export type Expression =
  | { kind: "operand"; code: string }
  | { kind: "equality"; left: string; operator: keyof typeof OPPOSITES; right: string }
  /** `a < b` has no opposite operator, since NaN fails `a >= b` too. */
  | { kind: "relation"; code: string }
  | { kind: "not"; operand: Expression }
  | { kind: "and" | "or"; operands: Expression[] };

/** The condition that every value meets. */
export const ALWAYS: Expression = { kind: "and", operands: [] };

export const isAlways = (expression: Expression): boolean =>
  expression.kind === "and" && expression.operands.length === 0;

/** A name or a call. */
export const operand = (code: string): Expression => ({ kind: "operand", code });

export const call = (callee: string, ...given: string[]): Expression => operand(`${callee}(${given.join(", ")})`);

export const equals = (left: string, right: string): Expression => ({ kind: "equality", left, operator: "===", right });

export const differs = (left: string, right: string): Expression => not(equals(left, right));

export const hasType = (value: string, type: string): Expression => equals(`typeof ${value}`, `"${type}"`);

export const isNullOrUndefined = (left: string): Expression => ({
  kind: "equality",
  left,
  operator: "==",
  right: "null",
});

/** A comparison by size, an `in` or an `instanceof`. */
export const relation = (left: string, operator: string, right: string | number): Expression => ({
  kind: "relation",
  code: `${left} ${operator} ${right}`,
});

/** `!!value`, for where a boolean is wanted. */
export const truthy = (value: Expression): Expression => ({ kind: "not", operand: { kind: "not", operand: value } });

export function not(expression: Expression): Expression {
  if (expression.kind === "equality") return { ...expression, operator: OPPOSITES[expression.operator] };
  return expression.kind === "not" ? expression.operand : { kind: "not", operand: expression };
}

/** Joins expressions, and takes in the operands of those that are joined in the same way. Each stands once. */
function joined(kind: "and" | "or", expressions: Expression[]): Expression {
  const flat = expressions.flatMap((one) => (one.kind === kind ? one.operands : one));
  const operands = [...new Map(flat.map((one) => [codeOf(one), one])).values()];
  return operands.length === 1 ? operands[0]! : { kind, operands };
}

export const and = (expressions: Expression[]): Expression => joined("and", expressions);

export const or = (expressions: Expression[]): Expression =>
  expressions.some(isAlways) ? ALWAYS : joined("or", expressions);

/** The conditions that must all hold for this one to. */
export const conjunctsOf = (expression: Expression): Expression[] =>
  expression.kind === "and" ? expression.operands : [expression];

/** The code, safe to stand beside `&&`, `||` or `?`. */
export function groupedCodeOf(expression: Expression): string {
  const isJoined = "operands" in expression && expression.operands.length > 0;
  return isJoined ? `(${codeOf(expression)})` : codeOf(expression);
}

export function codeOf(expression: Expression): string {
  switch (expression.kind) {
    case "operand":
    case "relation":
      return expression.code;
    case "equality":
      return `${expression.left} ${expression.operator} ${expression.right}`;
    case "not": {
      const { kind } = expression.operand;
      const code = codeOf(expression.operand);
      return kind === "operand" || kind === "not" ? `!${code}` : `!(${code})`;
    }
    case "and":
      return expression.operands.map(groupedCodeOf).join(" && ") || "true";
    case "or":
      return expression.operands.map(groupedCodeOf).join(" || ") || "false";
  }
}

/** The condition whose value bundlers know. */
export const IN_DEVELOPMENT = differs("process.env.NODE_ENV", '"production"');
