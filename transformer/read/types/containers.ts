// Arrays, tuples, built-in collections and functions, and what kind of container an object type is.
import type ts from "typescript";
import { answer } from "../../compiler/checker.js";
import {
  ANY,
  intersection,
  optional,
  PRESENT,
  primitive,
  type ArrayShape,
  type BuiltinShape,
  type Shape,
  type TupleShape,
} from "../../contract/shape.js";
import type { Context } from "../context.js";
import { memberType, signaturesIn } from "../functions/written-signatures.js";
import { contentsOf, type Facts, type ObjectFacts } from "./facts.js";
import { readGenericMapped } from "./generics.js";
import { isSymbolKey } from "./members.js";
import { onAnyObject, readObject, readOpaque } from "./objects.js";

const TYPED_ARRAY = /^(?:(?:Big)?(?:Int|Uint)\d+(?:Clamped)?|Float\d+)Array$/;
const FUNCTIONS = ["Function", "CallableFunction", "NewableFunction"];

function readArray({ shapes }: Context, element: ts.Type, name?: string): Shape {
  const shape: Shape & ArrayShape = { kind: "array", name, element: ANY };
  return shapes.defer(shape, { contents: [element], fill: () => (shape.element = shapes.outline(element)) });
}

function readTuple({ shapes, checker }: Context, { members, flags }: Facts & { kind: "tuple" }): Shape {
  const { ElementFlags } = checker.enums;
  const first = flags.findIndex((flag) => flag & ElementFlags.Variable);
  const last = flags.findLastIndex((flag) => flag & ElementFlags.Variable);
  const fixed = first < 0 ? flags.length : first;
  const required = flags.slice(0, fixed).filter((flag) => flag & ElementFlags.Required).length;
  const blanks = (length: number): Shape[] => Array.from({ length }, () => ANY);
  const shape: Shape & TupleShape = {
    kind: "tuple",
    required,
    head: blanks(fixed),
    tail: first < 0 ? [] : blanks(flags.length - last - 1),
  };
  if (first >= 0) shape.rest = ANY;
  const fill = (): void => {
    const parts = members.map((member) => shapes.outline(member));
    shape.head = parts.slice(0, fixed).map((part, index) => (index < required ? part : optional(part)));
    if (first < 0) return;
    shape.tail = parts.slice(last + 1);
    const spread = parts[first]!;
    if (first !== last) return;
    // A variadic element is an array type in its own right, which may itself still be empty.
    if (flags[first]! & ElementFlags.Rest) shape.rest = spread;
    else if (spread.kind === "array") shape.rest = (shapes.read(members[first]!) as ArrayShape).element;
  };
  return shapes.defer(shape, { contents: members, fill });
}

function readCollection({ shapes }: Context, name: string, [first, second]: readonly ts.Type[]): Shape {
  const builtin = name.replace("Readonly", "");
  const isMap = builtin === "Map";
  const shape: Shape & BuiltinShape = {
    kind: "builtin",
    builtin,
    structural: builtin !== name,
    element: ANY,
    ...(isMap && { key: ANY }),
  };
  const fill = (): void => {
    shape.element = shapes.outline(isMap ? second! : first!);
    if (isMap) shape.key = shapes.outline(first!);
  };
  return shapes.defer(shape, { contents: isMap ? [first!, second!] : [first!], fill });
}

function readStandard(context: Context, type: ts.Type, facts: ObjectFacts): Shape {
  const { name = "", typeArguments } = facts;
  if (name === "Array" || name === "ReadonlyArray") return readArray(context, typeArguments[0]!);
  if (/^(Readonly)?(Map|Set)$/.test(name)) return readCollection(context, name, typeArguments);
  if (name === "Date" || name === "RegExp" || TYPED_ARRAY.test(name)) return { kind: "builtin", builtin: name };
  if (FUNCTIONS.includes(name)) return primitive("function");
  return name === "Object" ? PRESENT : readOpaque(context, type, facts, typeArguments);
}

/** The Map or Set that a type has the members of, as `Readonly<Map<K, V>>` and a subclass do. Its entries tell what it holds. */
function inheritedCollection(context: Context, type: ts.Type, isMap: boolean): Shape | undefined {
  const { checker, facts } = context;
  const entries = answer(checker, memberType(context, type, "entries"));
  const [signature] = answer(checker, signaturesIn(context, entries));
  const iterator = signature && facts.of(context.ask("getReturnTypeOfSignature", signature));
  const [entry] = iterator?.kind === "object" ? iterator.typeArguments : [];
  const pair = entry && facts.of(entry);
  return pair?.kind === "tuple"
    ? readCollection(context, isMap ? "ReadonlyMap" : "ReadonlySet", pair.members)
    : undefined;
}

/** What a type is if it has taken over the members of a built-in one, by `extends` or by mapping. */
function inheritedBase(context: Context, type: ts.Type, facts: ObjectFacts): Shape | undefined {
  const { properties, indexes, brand } = facts;
  if (facts.origin === "class" && facts.library) return undefined;
  const inherits = (name: string): boolean =>
    properties.some((member) => member.name === name && !member.type && member.library);
  if (!facts.library && ["has", "entries", "size", "forEach"].every(inherits))
    return inheritedCollection(
      context,
      type,
      properties.some(({ name }) => name === "get"),
    );
  if (brand && inherits("toFixed")) return primitive("number");
  if (brand && inherits("charAt")) return primitive("string");
  if (inherits("BYTES_PER_ELEMENT")) {
    const tag = properties.find(({ name }) => name.startsWith("__@toStringTag@"))?.type;
    const builtin = tag && (context.facts.of(tag) as { value?: unknown }).value;
    if (typeof builtin === "string") return { kind: "builtin", builtin };
  }
  const element = indexes.find(({ key }) => (context.facts.of(key) as { type?: string }).type === "number")?.value;
  return element && inherits("concat") && inherits("reduceRight") && inherits("every")
    ? readArray(context, element)
    : undefined;
}

/** A mapped type takes a tuple that has a brand for an object. This gives the tuple that it would have made. */
function remadeTuple(context: Context, { source, properties }: ObjectFacts): Shape | undefined {
  const { ElementFlags } = context.checker.enums;
  const found = source && context.facts.of(source);
  const parts = found?.kind === "intersection" ? found.members.map((member) => context.facts.of(member)) : [];
  const tuple = parts.find((part) => part.kind === "tuple");
  if (!tuple || tuple.flags.some((flag) => flag & ElementFlags.Variable)) return undefined;
  const elements = tuple.flags.map((_, index) => properties.find(({ name }) => name === String(index)));
  if (!elements.every((element) => element?.type)) return undefined;
  return readTuple(context, {
    kind: "tuple",
    members: elements.map((element) => element!.type!),
    flags: elements.map((element) => (element!.optional ? ElementFlags.Optional : ElementFlags.Required)),
  });
}

function readCallable(context: Context, type: ts.Type, facts: ObjectFacts): Shape {
  const shape = context.shapes.functionOf(type);
  const hasOwnMembers = facts.properties.some((member) => member.type && !member.library);
  return hasOwnMembers ? intersection([shape, readOpaque(context, type, facts, contentsOf(facts))]) : shape;
}

export function readContainer(context: Context, type: ts.Type, facts: Facts & { kind: "object" | "tuple" }): Shape {
  if (facts.kind === "tuple") return readTuple(context, facts);
  if (facts.origin === "standard") return readStandard(context, type, facts);
  if (facts.callable) return readCallable(context, type, facts);
  if (facts.origin === "value") return readOpaque(context, type, facts, []);
  const base = inheritedBase(context, type, facts);
  if (facts.generic && !base) return readGenericMapped(context, type, facts);
  if (base?.kind === "array" || (base?.kind === "builtin" && base.structural)) {
    const tuple = remadeTuple(context, facts);
    const properties = facts.properties.filter(
      (member) => member.type && member.name !== "length" && !isSymbolKey(member.name),
    );
    if (tuple || properties.length === 0) return tuple ?? base;
    return intersection([base, onAnyObject(context, readObject(context, type, { ...facts, properties, indexes: [] }))]);
  }
  const isEmpty = facts.origin === "plain" && facts.properties.length + facts.indexes.length === 0;
  return base ?? (isEmpty ? PRESENT : readObject(context, type, facts));
}
