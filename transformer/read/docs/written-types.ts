// The aliases that an annotation is written with. To the checker, `type Country = string` is just `string`,
// so its name and its comment are found by following the syntax.
import type ts from "typescript";
import { cached, memoized, once } from "../../collections.js";
import type { Notes, WrittenType } from "../../contract/docs.js";
import type { Shape } from "../../contract/shape.js";
import { isOwnRuntime } from "../../paths.js";
import type { Context } from "../context.js";
import { WRAPPER_NAMES } from "../globals.js";
import type { Source } from "../source.js";
import { notesAt, typeNodeOf } from "./comments.js";

type Written = WrittenType<Shape>;

/** The generic types of inguard and of the standard library whose last argument is the type of their contents. */
const CONTAINERS = ["Array", "ReadonlyArray", "Record", "NonEmptyArray", "NumericArray", "Table"];
/** Those that, to JSON, are their first argument. */
const TRANSPARENT = ["Promise", "PromiseLike", "Awaited", "Readonly", "NonNullable", "__InguardTagged"];

/** A shadow moves the type of a tagged alias into one of its own. */
const ADDED_ALIAS = /^__.*_\d+$/;

function symbolOf(context: Context, source: Source, node: ts.Node): ts.Symbol | undefined {
  const { typeName, qualifier } = node as { typeName?: ts.Node; qualifier?: ts.Node };
  const name = typeName ?? qualifier;
  const last = source.is(name, "QualifiedName") ? name.right : name;
  return last && context.answer(context.original(context.ask("getSymbolAtLocation", last)));
}

const argumentsOf = (node: ts.Node): readonly ts.Node[] => (node as ts.TypeReferenceNode).typeArguments ?? [];

/** A type as part of a name: `Page<User[]>` gives "PageOfUserList". One that depends on a type parameter gives none. */
function titleOf(context: Context, source: Source, node: ts.Node): string | undefined {
  if (source.is(node, "ArrayType")) return titleOf(context, source, node.elementType)?.concat("List");
  if (source.is(node, "StringKeyword", "NumberKeyword", "BooleanKeyword"))
    return source.textOf(node).replace(/^./, (first) => first.toUpperCase());
  const symbol = symbolOf(context, source, node);
  if (!symbol || symbol.flags & source.enums.SymbolFlags.TypeParameter) return undefined;
  // The symbol of a default export is named "default".
  const declaration = context.checker.declarations(symbol)[0]?.node();
  const name = source.nameOf(declaration) ?? symbol.name;
  const titles = argumentsOf(node).map((argument) => titleOf(context, source, argument));
  if (titles.includes(undefined)) return undefined;
  return titles.length > 0 ? `${name}Of${titles.join("And")}` : name;
}

/** A library's comment on an alias or a generic type is its manual, and no description of the user's data. */
export function notesOfType(source: Source, declaration: ts.Node): Notes {
  const isHelper =
    source.is(declaration, "TypeAliasDeclaration") || !!(declaration as ts.InterfaceDeclaration).typeParameters;
  return isHelper && !source.shadow.readsTags ? {} : notesAt(source, declaration);
}

class Finder {
  /** `followed` holds the aliases that led here. One that leads to itself is a type error, and must end. */
  constructor(
    private readonly context: Context,
    private readonly followed: ts.Symbol[] = [],
  ) {}

  typesAt(node: ts.Node | undefined): Written[] {
    if (!node) return [];
    const source = this.context.sourceOf(node);
    if (source.is(node, "UnionType", "IntersectionType")) return node.types.flatMap((one) => this.typesAt(one));
    const isReadonly = source.is(node, "TypeOperator") && node.operator === source.enums.SyntaxKind.ReadonlyKeyword;
    if (isReadonly || source.is(node, "ParenthesizedType", "NamedTupleMember", "OptionalType", "JSDocOptionalType"))
      return this.typesAt(typeNodeOf(node));
    if (source.is(node, "ArrayType")) return [this.unnamed(node, () => node.elementType)];
    if (source.is(node, "TupleType")) return [this.unnamed(node, (index) => node.elements[index])];
    if (source.is(node, "TypeLiteral")) {
      const signature = node.members.find((member) => source.is(member, "IndexSignature"));
      return [this.unnamed(node, () => signature && typeNodeOf(signature))];
    }
    if (source.is(node, "TypeReference", "ImportType")) return this.referredTo(source, node);
    return source.is(node, "TypePredicate", "RestType", "JSDocVariadicType") ? [] : [this.unnamed(node)];
  }

  private unnamed(node: ts.Node, partAt: (index: number) => ts.Node | undefined = () => undefined): Written {
    const { context } = this;
    return {
      shape: context.shapes.read(context.ask("getTypeFromTypeNode", node as ts.TypeNode)),
      part: (index) => writtenTypesAt(context, partAt(index)),
    };
  }

  private referredTo(source: Source, node: ts.Node): Written[] {
    const { context, followed } = this;
    const symbol = symbolOf(context, source, node);
    const [declared] = symbol ? context.checker.declarations(symbol) : [];
    if (!symbol || !declared || followed.includes(symbol)) return [this.unnamed(node)];
    const { name, flags } = symbol;
    const given = argumentsOf(node);
    if (isOwnRuntime(declared.file) || context.checker.isLibrary(declared.file)) {
      if (name === "Vector") return [this.unnamed(node, () => given[0])];
      if (CONTAINERS.includes(name)) return [this.unnamed(node, () => given.at(-1))];
      const isWrapper = given.length > 0 && (TRANSPARENT.includes(name) || WRAPPER_NAMES.has(name));
      return isWrapper ? this.typesAt(given[0]) : [this.unnamed(node)];
    }

    const { TypeAlias, Enum, Interface, Class } = source.enums.SymbolFlags;
    const declaration = declared.node();
    const isAlias = !!(flags & TypeAlias);
    const target = once(() =>
      isAlias ? new Finder(context, [...followed, symbol]).typesAt(typeNodeOf(declaration)) : [],
    );
    if (ADDED_ALIAS.test(name)) return target();
    const written = this.unnamed(node);
    const { shape } = written;
    // An object type that knows its own name needs no alias.
    if (shape.kind === "object" && shape.docs?.().name === name) return isAlias ? target() : [written];
    if (!(flags & (TypeAlias | Enum | Interface | Class)) || (!isAlias && shape.kind === "object" && shape.opaque))
      return [written];
    const title = titleOf(context, source, node);
    const notes = notesOfType(context.sourceOf(declaration), declaration);
    return [{ ...written, alias: { name: title, id: [title, declared.file, declared.order].join(), notes, target } }];
  }
}

const typesByNode = memoized<Context, Map<ts.Node | undefined, Written[]>>(() => new Map());

/** The types that a type node is written with, through its unions, intersections and wrappers. */
export const writtenTypesAt = (context: Context, node: ts.Node | undefined): Written[] =>
  cached(typesByNode(context), node, () => new Finder(context).typesAt(node));
