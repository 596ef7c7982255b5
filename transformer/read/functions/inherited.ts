// What a method is declared to be by the interfaces and the base class that its class names.
import type ts from "typescript";
import { sole } from "../../collections.js";
import type { Query } from "../../compiler/checker.js";
import { holdsRule } from "../../contract/holds.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";
import type { Annotations } from "./annotations.js";
import { memberType, signaturesIn } from "./written-signatures.js";

/** The class member that a function is, or is the value of. */
function memberOf(source: Source, node: ts.FunctionLikeDeclaration): ts.ClassElement | undefined {
  const member = source.is(node.parent, "PropertyDeclaration") && !node.parent.type ? node.parent : node;
  return source.is(member, "MethodDeclaration", "PropertyDeclaration", "SetAccessor") && source.isClass(member.parent)
    ? member
    : undefined;
}

/** The type of a member in an interface or, with `isOfClass`, in the base class. */
interface Inherited {
  name: string;
  type: ts.Type;
  isOfClass: boolean;
}

export function* inheritedTypes(
  context: Context,
  source: Source,
  node: ts.FunctionLikeDeclaration,
): Query<Inherited[]> {
  const member = memberOf(source, node);
  const name = source.nameOf(member);
  if (!member || name === undefined) return [];
  const isStatic = source.has(member, "StaticKeyword");
  const found: Inherited[] = [];
  for (const clause of (member.parent as ts.ClassLikeDeclaration).heritageClauses ?? []) {
    const isOfClass = clause.token === source.enums.SyntaxKind.ExtendsKeyword;
    for (const written of isStatic && !isOfClass ? [] : clause.types) {
      const base = yield* context.checker.ask("getTypeAtLocation", isStatic ? written.expression : written);
      const type = yield* memberType(context, base, name);
      if (type) found.push({ name, type, isOfClass });
    }
  }
  return found;
}

/** A result type, and where it is written. */
interface Result {
  type: ts.Type;
  node: ts.Node;
}

/** The result types that are written for a method that writes none itself. A base that writes none either passes on its own. */
export function* inheritedResults(
  context: Context,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  seen: ts.Node[] = [],
): Query<Result[]> {
  const { checker } = context;
  if (source.is(node, "SetAccessor") || seen.includes(node) || checker.writtenType(node)) return [];
  const awaits = source.has(node, "AsyncKeyword") && !node.asteriskToken;
  const results: Result[] = [];
  for (const inherited of yield* inheritedTypes(context, source, node)) {
    const signature = sole(yield* signaturesIn(context, inherited.type));
    const declaration = signature && (checker.declarations(signature)[0]?.node() as ts.MethodDeclaration | undefined);
    if (!declaration || checker.isLibrary(declaration.getSourceFile().fileName)) continue;
    const written = checker.writtenType(declaration);
    if (!written)
      results.push(...(yield* inheritedResults(context, context.sourceOf(declaration), declaration, [...seen, node])));
    else if (!source.is(written, "TypePredicate", "ThisType"))
      results.push({ type: yield* checker.ask("getReturnTypeOfSignature", signature), node: written });
  }
  for (const result of awaits ? results : [])
    result.type = (yield* checker.ask("getAwaitedType", result.type)) ?? result.type;
  return results;
}

/** A method's annotations, with the first of those results that has a rule. */
export function withInherited({ shapes }: Context, own: Annotations, results: Result[]): Annotations {
  const found = own.result.type ? undefined : results.find(({ type }) => holdsRule(shapes.read(type)));
  if (!found) return own;
  const signature = own.signature ?? { nodes: [found.node], parameters: [], result: undefined };
  return { ...own, result: { ...found, contextual: true }, signature };
}
