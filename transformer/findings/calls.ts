// Which of the project's own functions each call is a call to.
import type ts from "typescript";
import { memoized } from "../collections.js";
import type { Query } from "../compiler/checker.js";
import type { Signature } from "../contract/contract.js";
import { isSource } from "../paths.js";
import { planSignature } from "../plan/file.js";
import type { Context } from "../read/context.js";
import type { Reader } from "../read/reader.js";
import type { Source } from "../read/source.js";
import { IGNORE, isIgnored } from "./ignore.js";
import { implementationOf } from "./overloads.js";

export type Call = ts.CallExpression | ts.NewExpression;
export type Targets = Map<ts.Node, ts.FunctionLikeDeclaration>;

/** A name that stands as it would where a function is declared or assigned. */
const DECLARED_NAME = /(?<![.\w$#])[\w$#]+(?=["']?\]?\??\s*[(<:=])|(?<=\.)[\w$#]+(?=\s*=[^=])/g;

/** All the names that the project's own files may give to a member. */
const ownNames = memoized(({ checker, shadows }: Context): Set<string> => {
  const paths = checker.files().filter(isSource);
  return new Set(paths.flatMap((path) => shadows.shadow(path).original.match(DECLARED_NAME) ?? []));
});

/** The type of `a.b().c` is costly, so it is asked for only if the project may have a function named `c`. */
export function mayBeOwn(context: Context, source: Source, call: Call): boolean {
  const callee = source.bare(call.expression);
  if (!source.is(callee, "PropertyAccessExpression")) return !source.is(callee, "ImportKeyword");
  const { text } = callee.name;
  return text === "default" || /[^\w$#]/.test(text) || ownNames(context).has(text);
}

export function resolveCalls(context: Context, sources: Source[]): Targets {
  const calls = sources.flatMap((source) => {
    const mayBeConstant = (node: ts.Node): boolean =>
      !source.isFunction(node) && !source.is(node, "CallExpression", "NewExpression", "AwaitExpression");
    return (context.scan(source).calls as Call[])
      .filter((call) => call.arguments?.some(mayBeConstant) && mayBeOwn(context, source, call))
      .map((call): [Source, Call] => [source, call]);
  });
  return targetsOf(context, calls);
}

export function targetsOf(context: Context, calls: [Source, Call][]): Targets {
  const { checker } = context;
  const { SignatureKind, TypeFlags } = checker.enums;

  function* resolve([source, call]: [Source, Call]): Query<ts.FunctionLikeDeclaration | undefined> {
    const callee = yield* checker.ask("getTypeAtLocation", call.expression);
    const constructs = source.is(call as ts.Node, "NewExpression") || source.is(call.expression, "SuperKeyword");
    const kind = constructs ? SignatureKind.Construct : SignatureKind.Call;
    const [signature] = callee.flags & TypeFlags.Object ? yield* checker.ask("getSignaturesOfType", callee, kind) : [];
    const [declared] = signature ? checker.declarations(signature) : [];
    const node = declared && !context.isLibrarys(declared.file) ? declared.node() : undefined;
    if (!source.isFunction(node)) return undefined;
    return node.body ? node : implementationOf(context.sourceOf(node), node);
  }

  const targets = checker.run(calls.map(resolve));
  return new Map(calls.flatMap(([, call], index) => (targets[index] ? [[call, targets[index]] as const] : [])));
}

/** The planned signature of the function that a call leads to, if that function is guarded. */
export function guardedSignatureOf(
  reader: Reader,
  target: ts.FunctionLikeDeclaration | undefined,
): Signature | undefined {
  const source = target && reader.context.sourceOf(target);
  const read = source && !reader.isUnguarded(source.path) ? reader.read(source).signatures.get(target) : undefined;
  return read?.guarded ? planSignature(read, reader.options) : undefined;
}

/** Whether `// @inguard-ignore` stands before the call, or before the statement that holds it. */
export function isIgnoredCall(source: Source, call: ts.Node): boolean {
  if (!IGNORE.test(source.text)) return false;
  const holdsStatements = (node: ts.Node): boolean =>
    source.is(node, "SourceFile", "Block", "ModuleBlock", "CaseClause", "DefaultClause");
  let statement = call;
  while (!holdsStatements(statement.parent)) statement = statement.parent;
  return [call, statement].some((node) => isIgnored(source.text, source.span(node).start));
}
