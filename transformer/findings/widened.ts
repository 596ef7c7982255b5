// A function is guarded by the types that are written on it. If those are wider than the ones that its interface,
// abstract member or written signature has, the rules that callers see there are not enforced.
import type ts from "typescript";
import type { Query } from "../compiler/checker.js";
import { holdsRule } from "../contract/holds.js";
import { fingerprint, reachable, type Shape } from "../contract/shape.js";
import { words } from "../contract/words.js";
import type { Report } from "../diagnostics.js";
import type { Context } from "../read/context.js";
import { readResult } from "../read/functions/signatures.js";
import { memberType, signaturesIn, type WrittenSignature } from "../read/functions/written-signatures.js";
import type { Reader } from "../read/reader.js";
import type { Source } from "../read/source.js";

/** Each rule in a shape, as text to compare. */
export const rulesIn = (shape: Shape | undefined): string[] =>
  [...(shape && holdsRule(shape) ? reachable(shape) : [])].flatMap((part) => {
    if (part.kind === "refined") return part.rules.map((rule) => fingerprint(rule));
    return part.kind === "wrap"
      ? fingerprint(part.mark)
      : part.kind === "instance" || (part.kind === "array" && (part.na ?? part.table))
        ? words(part)
        : [];
  });

type Promised = Pick<WrittenSignature, "parameters" | "result">;

/** The class member that a function is, or is the value of. */
function memberOf(source: Source, node: ts.FunctionLikeDeclaration): ts.ClassElement | undefined {
  const member = source.is(node.parent, "PropertyDeclaration") && !node.parent.type ? node.parent : node;
  const isMember =
    source.is(member, "MethodDeclaration", "PropertyDeclaration") && !source.has(member, "StaticKeyword");
  return isMember && source.is(member.parent, "ClassDeclaration", "ClassExpression") ? member : undefined;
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

export function findWidened(reader: Reader, source: Source, report: Report): void {
  const { context, annotations, options } = reader;
  const { checker, shapes } = context;
  const functions = context.scan(source).functions.filter(({ body }) => body);
  const inherited = checker.run(
    functions.map((node) => implementedBy(context, source, node, annotations.get(node)!.parameters.length)),
  );
  const rulesOf = (type: ts.Type | undefined): string[] => rulesIn(type && shapes.read(type));

  functions.forEach((node, position) => {
    const own = annotations.get(node)!;
    const promised = [...inherited[position]!, ...(own.signature ? [own.signature] : [])];
    // A result whose type is not written is not a wider one.
    const resultOf = ({ result }: Promised): ts.Type | undefined => {
      if (!result || !options.returns || !checker.writtenType(node) || node.asteriskToken) return undefined;
      return source.has(node, "AsyncKeyword") ? context.ask("getAwaitedType", result) : result;
    };
    const demands = promised.map((one) => [resultOf(one), ...one.parameters].map(rulesOf));
    if (demands.flat(2).length === 0) return;

    const { name, guarded, parameters } = reader.signature(source, node);
    const kept = [readResult(context, source, own), ...parameters.map(({ declared }) => declared)].map(rulesIn);
    const lost = kept.findIndex((rules, index) =>
      demands.some((one) => one[index]?.some((rule) => !rules.includes(rule))),
    );
    if (lost < 0 || !guarded) return;
    const parameter = parameters[lost - 1];
    const message =
      `${name}() implements a signature that has a rule on ${parameter ? `\`${parameter.name}\`` : "its result"}, but ` +
      "its own type there is wider, and that is what gets guarded. Put the rule there too.";
    report(parameter?.span ?? source.span(node.name ?? node), "overload-rule", message);
  });
}
