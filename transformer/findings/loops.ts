// A guard that walks a whole collection is cheap once. Called in a loop on the same value, it can cost more than the
// function itself, as it does in a binary search.
import type ts from "typescript";
import { cached } from "../collections.js";
import { baseOf } from "../contract/rule-spec.js";
import { RULES } from "../contract/rules.js";
import { alternatives, children, core, type Shape } from "../contract/shape.js";
import type { Report } from "../diagnostics.js";
import { traitsOf } from "../plan/traits.js";
import type { Reader } from "../read/reader.js";
import type { Source } from "../read/source.js";
import { guardedSignatureOf, isExcused, mayBeOwn, targetsOf, type Call } from "./calls.js";

/** The methods that call their argument once for each element, or more often. */
const ITERATING =
  /^(?:forEach|map|flatMap|filter|reduce(?:Right)?|some|every|find(?:Last)?(?:Index)?|sort|toSorted|from)$/;

/** A list that can be no longer than this is no burden. */
const SHORT = 64;

function isShort(shape: Shape): boolean {
  if (shape.kind !== "refined") return false;
  return shape.rules.some((rule) => {
    const { maxSize = Infinity, sizes = [maxSize] } = RULES[rule.name].generates(rule) ?? {};
    return Math.max(...sizes) <= SHORT;
  });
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

export function findRepeatedWalks(reader: Reader, source: Source, report: Report): void {
  const { context } = reader;
  const changes = new Map<ts.Node, Set<string>>();
  /** For each argument of a call, its text if it is the same value each time that `repeated` runs. */
  const steadyIn = (repeated: ts.Node, call: Call): (string | undefined)[] =>
    call.arguments!.map((argument) => {
      const path = pathOf(source, argument);
      const changed = path && cached(changes, repeated, () => changedIn(source, repeated));
      const steps = path?.split(".") ?? [];
      return changed && !steps.some((_, index) => changed.has(steps.slice(0, index + 1).join("."))) ? path : undefined;
    });

  const suspects = new Map<Call, { steady: (string | undefined)[]; how: string }>();
  for (const call of context.scan(source).calls as Call[]) {
    if (!call.arguments?.length) continue;
    const loop = loopAround(source, call);
    const own = loop ? undefined : recursingFunction(source, call);
    const isPassedOn = (path: string | undefined, index: number): string | undefined =>
      path === source.nameOf(own!.parameters[index]) ? path : undefined;
    const steady = loop ? steadyIn(loop, call) : own?.body ? steadyIn(own.body, call).map(isPassedOn) : [];
    if (steady.some(Boolean) && mayBeOwn(context, source, call))
      suspects.set(call, { steady, how: loop ? "on each turn of this loop" : "at each level" });
  }

  const targets = targetsOf(
    context,
    [...suspects.keys()].map((call) => [source, call]),
  );
  for (const [call, { steady, how }] of suspects) {
    const target = targets.get(call);
    const signature = guardedSignatureOf(reader, target);
    if (!signature || isExcused(source, call)) continue;
    // A function that calls itself on a recursive type has a warning of its own.
    const isCovered = (shape: Shape): boolean =>
      traitsOf(shape).recursive && target === recursingFunction(source, call);
    const index = signature.parameters.findIndex(
      ({ shape, rest }, at) => steady[at] && shape && !rest && walksCollection(shape) && !isCovered(shape),
    );
    if (index < 0) continue;
    const message =
      `${signature.name}() checks every element of \`${steady[index]}\` again ${how}. Wrap the type of ` +
      `\`${signature.parameters[index]!.name}\` in Sampled, or check the value once and call an @unchecked function.`;
    report(source.span(call.arguments![index]!), "repeated-walk", message);
  }
}
