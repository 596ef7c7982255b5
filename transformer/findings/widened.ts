// A function is guarded by the types that are written on it. If those are wider than the ones that its interface,
// abstract member or written signature has, the rules that callers see there are not enforced.
import type ts from "typescript";
import type { Query } from "../compiler/checker.js";
import { holdsRule, isDemand } from "../contract/holds.js";
import { fingerprint, reachable, ruleKey, type Shape } from "../contract/shape.js";
import { words } from "../contract/words.js";
import type { Report } from "../diagnostics.js";
import type { Context } from "../read/context.js";
import { readResult } from "../read/functions/signatures.js";
import { memberType, signaturesIn, type WrittenSignature } from "../read/functions/written-signatures.js";
import type { Reader } from "../read/reader.js";
import type { Source } from "../read/source.js";
import type { Span } from "../text.js";

function ownRules(shape: Shape): string[] {
  if (shape.kind === "refined") return shape.rules.map(ruleKey);
  if (shape.kind === "wrap") return [fingerprint(shape.mark)];
  return isDemand(shape) ? [words(shape)] : [];
}

/** Each rule in a shape, as text to compare. */
export const rulesIn = (shape: Shape | undefined): string[] =>
  shape && holdsRule(shape) ? [...reachable(shape)].flatMap(ownRules) : [];

type Promised = Pick<WrittenSignature, "parameters" | "result">;

/** The class member that a function is, or is the value of. */
function memberOf(source: Source, node: ts.FunctionLikeDeclaration): ts.ClassElement | undefined {
  const member = source.is(node.parent, "PropertyDeclaration") && !node.parent.type ? node.parent : node;
  const isMember =
    source.is(member, "MethodDeclaration", "PropertyDeclaration") && !source.has(member, "StaticKeyword");
  return isMember && source.isClass(member.parent) ? member : undefined;
}

/** The signatures that a method has in the interfaces and abstract classes that its class names. */
function* implementedBy(
  context: Context,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  count: number,
): Query<Promised[]> {
  const { checker } = context;
  const member = memberOf(source, node);
  const name = source.nameOf(member);
  if (!member || name === undefined) return [];
  const promised: Promised[] = [];
  for (const clause of (member.parent as ts.ClassLikeDeclaration).heritageClauses ?? []) {
    for (const written of clause.types) {
      const base = yield* checker.ask("getTypeAtLocation", written);
      const symbol = yield* checker.ask("getPropertyOfType", base, name);
      const declaration = symbol && checker.declarations(symbol)[0];
      const isInterface = clause.token === source.enums.SyntaxKind.ImplementsKeyword;
      if (!declaration || !(isInterface || source.has(declaration.node(), "AbstractKeyword"))) continue;
      for (const signature of yield* signaturesIn(context, yield* memberType(context, base, name))) {
        const positions = Array.from({ length: count }, (_, index) => checker.parameterType(signature, index));
        const result = yield* checker.ask("getReturnTypeOfSignature", signature);
        promised.push({ parameters: yield* checker.all(positions), result });
      }
    }
  }
  return promised;
}

/** The result that a signature promises, if the function writes one of its own. One that it infers is not a wider one. */
function promisedResult(
  { context, options }: Reader,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  { result }: Promised,
): ts.Type | undefined {
  if (!result || !options.returns || !context.checker.writtenType(node) || node.asteriskToken) return undefined;
  return source.has(node, "AsyncKeyword") ? context.ask("getAwaitedType", result) : result;
}

function checkFunction(
  reader: Reader,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  promised: Promised[],
  report: Report,
): void {
  const { context } = reader;
  const rulesOf = (type: ts.Type | undefined): string[] => rulesIn(type && context.shapes.read(type));
  const onResult = promised.flatMap((one) => rulesOf(promisedResult(reader, source, node, one)));
  const onParameters = promised.map((one) => one.parameters.map(rulesOf));
  if (onResult.length === 0 && onParameters.flat(2).length === 0) return;
  const { name, guarded, parameters } = reader.signature(source, node);
  if (!guarded) return;

  const loses = (shape: Shape, demanded: string[]): boolean => {
    const kept = rulesIn(shape);
    return demanded.some((rule) => !kept.includes(rule));
  };
  const reportAt = (span: Span, where: string): void => {
    const message =
      `${name}() implements a signature that has a rule on ${where}, but its own type there is wider, ` +
      "and that is what gets guarded. Put the rule there too.";
    report(span, "overload-rule", message);
  };
  const demandedAt = (index: number): string[] => onParameters.flatMap((rules) => rules[index] ?? []);
  const parameter = parameters.find(({ declared }, index) => loses(declared, demandedAt(index)));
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
    const { signature } = annotations.get(node)!;
    checkFunction(reader, source, node, [...inherited[index]!, ...(signature ? [signature] : [])], report);
  }
}
