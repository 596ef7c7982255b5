// A guard that walks a whole collection is cheap once. Called in a loop on the same value, it can cost more than the
// function itself, as it does in a binary search.
import type ts from "typescript";
import { memoized } from "../collections.js";
import { baseOf } from "../contract/rule-spec.js";
import { requirementsOf } from "../contract/rules.js";
import { alternatives, children, core, type Shape } from "../contract/shape.js";
import type { Report } from "../diagnostics.js";
import { traitsOf } from "../plan/traits.js";
import type { Reader } from "../read/reader.js";
import type { Source } from "../read/source.js";
import { ITERATING } from "../text.js";
import { guardedSignatureOf, isIgnoredCall, mayBeOwn, targetsOf, type Call } from "./calls.js";

/** A list that can be no longer than this is no burden. */
const SHORT = 64;

function isShort(shape: Shape): boolean {
  const requirements = shape.kind === "refined" ? requirementsOf(shape.rules) : [];
  return requirements.some(({ maxSize = Infinity, sizes = [maxSize] }) => Math.max(...sizes) <= SHORT);
}

function isWalked(shape: Shape): boolean {
  const isChecked = (part: Shape | undefined): boolean => !!part && core(part).kind !== "any";
  if (shape.kind === "object") return shape.indexes.some(({ value }) => isChecked(value));
  if (shape.kind === "tuple") return !shape.sample && isChecked(shape.rest);
  return (shape.kind === "array" || shape.kind === "builtin") && !shape.sample && isChecked(shape.element);
}

/** Whether the cost of the check grows with the size of the value. */
function walksCollection(root: Shape): boolean {
  const found = new Set([root]);
  for (const shape of found) {
    if (isWalked(shape)) return true;
    const isBounded = isShort(shape) && baseOf(shape) !== "string";
    for (const part of isBounded ? alternatives(shape).flatMap(children) : children(shape)) found.add(part);
  }
  return false;
}

/** The innermost loop that runs a node again and again. A callback of `map` and its kin is one. */
function loopAround(source: Source, start: ts.Node): ts.Node | undefined {
  for (let node = start; node !== source.file; node = node.parent) {
    const { parent } = node;
    if (source.isFunction(node)) {
      const callee = source.is(parent, "CallExpression") ? parent.expression : undefined;
      return source.is(callee, "PropertyAccessExpression") && ITERATING.test(callee.name.text) ? node : undefined;
    }
    if (source.is(parent, "WhileStatement", "DoStatement")) return parent;
    if (source.is(parent, "ForStatement") && parent.initializer !== node) return parent;
    if (source.is(parent, "ForOfStatement", "ForInStatement") && parent.statement === node) return parent;
  }
  return undefined;
}

/** The text of a name or of a chain of properties, such as `this.rows`. */
function pathOf(source: Source, given: ts.Node): string | undefined {
  const node = source.bare(given);
  if (source.is(node, "Identifier", "ThisKeyword")) return source.textOf(node);
  if (!source.is(node, "PropertyAccessExpression")) return undefined;
  const owner = pathOf(source, node.expression);
  return owner && `${owner}.${node.name.text}`;
}

/** The names and paths that get a new value inside a node. */
function changedIn(source: Source, root: ts.Node): Set<string> {
  const { FirstAssignment, LastAssignment } = source.enums.SyntaxKind;
  const changed = new Set<string>();
  const note = (target: ts.Node): void =>
    source.walk(target, (node) => {
      const path = pathOf(source, node);
      if (path) changed.add(path);
      return !path && !source.is(node, "ElementAccessExpression");
    });
  source.walk(root, (node) => {
    if (source.is(node, "VariableDeclaration", "Parameter")) note(node.name);
    if (source.is(node, "ForOfStatement", "ForInStatement")) note(node.initializer);
    if (!source.is(node, "BinaryExpression")) return;
    if (node.operatorToken.kind >= FirstAssignment && node.operatorToken.kind <= LastAssignment) note(node.left);
  });
  return changed;
}

/** The function that a call stands in, if the call has that function's name. */
function recursingFunction(source: Source, call: Call): ts.FunctionLikeDeclaration | undefined {
  const name = pathOf(source, call.expression)?.replace(/^this\./, "");
  let around: ts.Node = call;
  while (around !== source.file && !source.isFunction(around)) around = around.parent;
  if (!name || !source.isFunction(around)) return undefined;
  return (source.nameOf(around) ?? source.nameOf(around.parent)) === name ? around : undefined;
}

/** A call that runs again and again. */
interface Repetition {
  /** For each argument, its text if it is the same value each time. */
  unchanging: (string | undefined)[];
  how: string;
}

/** Makes the function that tells how a call in this file is repeated, if it is. */
function repetitionFinder(source: Source): (call: Call) => Repetition | undefined {
  const changedBy = memoized((repeated: ts.Node) => changedIn(source, repeated));
  const unchangingPath = (argument: ts.Node, repeated: ts.Node): string | undefined => {
    const path = pathOf(source, argument);
    const steps = path?.split(".") ?? [];
    const prefixes = steps.map((_, index) => steps.slice(0, index + 1).join("."));
    return prefixes.some((prefix) => changedBy(repeated).has(prefix)) ? undefined : path;
  };

  return (call) => {
    const given = call.arguments ?? [];
    const loop = loopAround(source, call);
    if (loop)
      return { unchanging: given.map((argument) => unchangingPath(argument, loop)), how: "on each turn of this loop" };
    const { body, parameters } = recursingFunction(source, call) ?? {};
    if (!body) return undefined;
    // Only a parameter that is passed on in its own place is the same at each level.
    const unchanging = given.map((argument, index) => {
      const path = unchangingPath(argument, body);
      return path === source.nameOf(parameters![index]) ? path : undefined;
    });
    return { unchanging, how: "at each level" };
  };
}

export function findRepeatedWalks(reader: Reader, source: Source, report: Report): void {
  const { context } = reader;
  const repetitionOf = repetitionFinder(source);
  const candidates = new Map<Call, Repetition>();
  for (const call of context.scan(source).calls as Call[]) {
    const repetition = call.arguments?.length ? repetitionOf(call) : undefined;
    if (repetition?.unchanging.some(Boolean) && mayBeOwn(context, source, call)) candidates.set(call, repetition);
  }

  const calls = [...candidates.keys()].map((call): [Source, Call] => [source, call]);
  const targets = targetsOf(context, calls);
  for (const [call, { unchanging, how }] of candidates) {
    const target = targets.get(call);
    const signature = guardedSignatureOf(reader, target);
    if (!signature || isIgnoredCall(source, call)) continue;
    // A function that calls itself on a recursive type has a warning of its own.
    const isCovered = (shape: Shape): boolean =>
      traitsOf(shape).recursive && target === recursingFunction(source, call);
    const index = signature.parameters.findIndex(
      ({ shape, rest }, position) =>
        unchanging[position] && shape && !rest && walksCollection(shape) && !isCovered(shape),
    );
    if (index < 0) continue;
    const message =
      `${signature.name}() checks every element of \`${unchanging[index]}\` again ${how}. Wrap the type of ` +
      `\`${signature.parameters[index]!.name}\` in Sampled, or check the value once and call an @unchecked function.`;
    report(source.span(call.arguments![index]!), "repeated-walk", message);
  }
}
