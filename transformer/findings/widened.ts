// A function is guarded by the types that are written on it. If those are wider than the ones that its interface,
// its base class or its written signature has, the rules that callers see there are not enforced.
import type ts from "typescript";
import type { Query } from "../compiler/checker.js";
import type { Parameter } from "../contract/contract.js";
import { holdsRule, isRequirement } from "../contract/holds.js";
import { fingerprint, reachable, ruleKey, type Shape } from "../contract/shape.js";
import { words } from "../contract/words.js";
import type { Report } from "../diagnostics.js";
import type { Context } from "../read/context.js";
import { inheritedTypes } from "../read/functions/inherited.js";
import { readResult } from "../read/functions/signatures.js";
import { signaturesIn, type WrittenSignature } from "../read/functions/written-signatures.js";
import type { Reader } from "../read/reader.js";
import type { Source } from "../read/source.js";
import type { Span } from "../text.js";

function ownRules(shape: Shape): string[] {
  if (shape.kind === "refined") return shape.rules.map(ruleKey);
  if (shape.kind === "wrap") return [fingerprint(shape.mark)];
  return isRequirement(shape) ? [words(shape)] : [];
}

/** Each rule in a shape, as text to compare. */
export const rulesIn = (shape: Shape | undefined): string[] =>
  shape && holdsRule(shape) ? [...reachable(shape)].flatMap(ownRules) : [];

type Declared = Pick<WrittenSignature, "parameters" | "result">;

/** What a signature says of its first `count` parameters, and of its result. */
function* declaredBy({ checker }: Context, signature: ts.Signature, count: number): Query<Declared> {
  const positions = Array.from({ length: count }, (_, index) => checker.parameterType(signature, index));
  return {
    parameters: yield* checker.all(positions),
    result: yield* checker.ask("getReturnTypeOfSignature", signature),
  };
}

/** Whether an override hands its call on to the method that has the guards. */
function callsSuper(source: Source, method: ts.Node, name: string): boolean {
  let found = false;
  source.walk(method, (node) => {
    found ||=
      source.is(node, "PropertyAccessExpression") &&
      source.is(node.expression, "SuperKeyword") &&
      node.name.text === name;
  });
  return found;
}

/** The signatures that a method has in the interfaces and the base class that its class names. */
function* implementedBy(
  context: Context,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  count: number,
): Query<Declared[]> {
  const fromBases: Declared[] = [];
  for (const { type, name, isOfClass } of yield* inheritedTypes(context, source, node)) {
    if (isOfClass && callsSuper(source, node, name)) continue;
    if (source.is(node, "SetAccessor")) fromBases.push({ parameters: [type], result: undefined });
    else for (const one of yield* signaturesIn(context, type)) fromBases.push(yield* declaredBy(context, one, count));
  }
  return fromBases;
}

/** The result that a signature promises, if the function writes one of its own. One that it infers is not a wider one. */
function declaredResult(
  { context, options }: Reader,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  { result }: Declared,
): ts.Type | undefined {
  if (!result || !options.returns || !context.checker.writtenType(node) || node.asteriskToken) return undefined;
  return source.has(node, "AsyncKeyword") ? context.ask("getAwaitedType", result) : result;
}

function checkFunction(
  reader: Reader,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  fromBases: Declared[],
  report: Report,
): void {
  const { context } = reader;
  const rulesOf = (type: ts.Type | undefined): string[] => rulesIn(type && context.shapes.read(type));
  const onResult = fromBases.flatMap((one) => rulesOf(declaredResult(reader, source, node, one)));
  const onParameters = fromBases.map((one) => one.parameters.map(rulesOf));
  if (onResult.length === 0 && onParameters.flat(2).length === 0) return;
  const { name, guarded, parameters } = reader.signature(source, node);
  if (!guarded) return;

  const loses = (shape: Shape, required: string[]): boolean => {
    const kept = rulesIn(shape);
    return required.some((rule) => !kept.includes(rule));
  };
  const reportAt = (span: Span, where: string): void => {
    const message =
      `${name}() implements or overrides a signature that has a rule on ${where}, but its own type there is wider, ` +
      "and that is what gets guarded. Put the rule there too.";
    report(span, "overload-rule", message);
  };
  const requiredAt = (index: number): string[] => onParameters.flatMap((rules) => rules[index] ?? []);
  const requiredOf = ({ rest }: Parameter, index: number): string[] =>
    rest ? onParameters.flatMap((rules) => rules.slice(index).flat()) : requiredAt(index);
  const parameter = parameters.find((one, index) => loses(one.declared, requiredOf(one, index)));
  const result = readResult(context, source, reader.annotations.get(node)!);
  if (loses(result, onResult)) reportAt(source.span(node.name ?? node), "its result");
  else if (parameter) reportAt(parameter.span, `\`${parameter.name}\``);
}

export function findWidened(reader: Reader, source: Source, report: Report): void {
  const { context, annotations } = reader;
  const functions = context.scan(source).functions.filter(({ body }) => body);
  const inherited = context.checker.run(
    functions.map((node) => implementedBy(context, source, node, annotations.get(node)!.parameters.length)),
  );
  for (const [index, node] of functions.entries()) {
    const { signature, parameters } = annotations.get(node)!;
    const overloads = (signature?.overloads ?? []).map((one) =>
      context.answer(declaredBy(context, one, parameters.length)),
    );
    checkFunction(
      reader,
      source,
      node,
      [...inherited[index]!, ...(signature ? [signature] : []), ...overloads],
      report,
    );
  }
}
