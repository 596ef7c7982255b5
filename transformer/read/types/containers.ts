// Arrays, tuples, built-in collections and functions, and what kind of container an object type is.
import type ts from "typescript";
import { sole } from "../../collections.js";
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
import { isSymbolKey, refusesUndefined } from "./members.js";
import { onAnyObject, readObject, readOpaque } from "./objects.js";

const TYPED_ARRAY = /^(?:(?:Big)?(?:Int|Uint)\d+(?:Clamped)?|Float\d+)Array$/;
const FUNCTIONS = ["Function", "CallableFunction", "NewableFunction"];

function readArray({ shapes }: Context, element: ts.Type, name?: string): Shape {
  const shape: Shape & ArrayShape = { kind: "array", name, element: ANY };
  const fill = (): void => {
    shape.element = shapes.outline(element);
  };
  return shapes.defer(shape, { contents: [element], fill });
}

/** The type of each element that a tuple's one variable part stands for. */
function restOf({ shapes, checker }: Context, type: ts.Type, flag: ts.ElementFlags): Shape {
  if (flag & checker.enums.ElementFlags.Rest) return shapes.outline(type);
  // A variadic element is an array type in its own right, which may itself still be empty.
  return shapes.outline(type).kind === "array" ? (shapes.read(type) as ArrayShape).element : ANY;
}

function readTuple(context: Context, { members, flags }: Facts & { kind: "tuple" }): Shape {
  const { shapes } = context;
  const { ElementFlags } = context.checker.enums;
  const variable = flags.flatMap((flag, index) => (flag & ElementFlags.Variable ? index : []));
  const headTypes = members.slice(0, variable[0]);
  const tailTypes = variable.length > 0 ? members.slice(variable.at(-1)! + 1) : [];
  const required = flags.slice(0, headTypes.length).filter((flag) => flag & ElementFlags.Required).length;

  const shape: Shape & TupleShape = {
    kind: "tuple",
    required,
    head: headTypes.map(() => ANY),
    tail: tailTypes.map(() => ANY),
  };
  if (variable.length > 0) shape.rest = ANY;
  const fill = (): void => {
    const head = headTypes.map((type) => shapes.outline(type));
    shape.head = head.map((part, index) => (index < required ? part : optional(part)));
    const exact = headTypes.flatMap((type, index) =>
      index >= required && refusesUndefined(context, type) ? index : [],
    );
    if (exact.length > 0) shape.refusesUndefined = exact;
    // Between two variable parts, it is not known which element is which.
    const only = sole(variable);
    if (only !== undefined) shape.rest = restOf(context, members[only]!, flags[only]!);
    shape.tail = tailTypes.map((type) => shapes.outline(type));
  };
  return shapes.defer(shape, { contents: members, fill });
}

function readCollection({ shapes }: Context, name: string, typeArguments: readonly ts.Type[]): Shape {
  const builtin = name.replace("Readonly", "");
  const key = builtin === "Map" ? typeArguments[0] : undefined;
  const element = typeArguments[key ? 1 : 0]!;
  const shape: Shape & BuiltinShape = {
    kind: "builtin",
    builtin,
    structural: builtin !== name,
    element: ANY,
    ...(key && { key: ANY }),
  };
  const fill = (): void => {
    shape.element = shapes.outline(element);
    if (key) shape.key = shapes.outline(key);
  };
  return shapes.defer(shape, { contents: key ? [key, element] : [element], fill });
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
  const { facts } = context;
  const entries = context.answer(memberType(context, type, "entries"));
  const [signature] = context.answer(signaturesIn(context, entries));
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
  const inherits = (...names: string[]): boolean =>
    names.every((name) => properties.some((member) => member.name === name && !member.type && member.library));

  if (!facts.library && inherits("has", "entries", "size", "forEach")) {
    const isMap = properties.some(({ name }) => name === "get");
    return inheritedCollection(context, type, isMap);
  }
  if (brand && inherits("toFixed")) return primitive("number");
  if (brand && inherits("charAt")) return primitive("string");
  if (inherits("BYTES_PER_ELEMENT")) {
    const tag = properties.find(({ name }) => name.startsWith("__@toStringTag@"))?.type;
    const builtin = tag && (context.facts.of(tag) as { value?: unknown }).value;
    if (typeof builtin === "string") return { kind: "builtin", builtin };
  }
  const element = indexes.find(({ key }) => (context.facts.of(key) as { type?: string }).type === "number")?.value;
  return element && inherits("concat", "reduceRight", "every") ? readArray(context, element) : undefined;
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

/** An array or a collection, with the members that the type adds to it. */
function withOwnMembers(context: Context, type: ts.Type, facts: ObjectFacts, base: Shape): Shape {
  const properties = facts.properties.filter(
    (member) => member.type && member.name !== "length" && !isSymbolKey(member.name),
  );
  if (properties.length === 0) return base;
  const members = readObject(context, type, { ...facts, properties, indexes: [] });
  return intersection([base, onAnyObject(context, members, [base])]);
}

export function readContainer(context: Context, type: ts.Type, facts: Facts & { kind: "object" | "tuple" }): Shape {
  if (facts.kind === "tuple") return readTuple(context, facts);
  if (facts.origin === "standard") return readStandard(context, type, facts);
  if (facts.callable) return readCallable(context, type, facts);
  if (facts.origin === "value") return readOpaque(context, type, facts, []);

  const base = inheritedBase(context, type, facts);
  if (base) {
    const mayAddMembers = base.kind === "array" || (base.kind === "builtin" && base.structural);
    return mayAddMembers ? (remadeTuple(context, facts) ?? withOwnMembers(context, type, facts, base)) : base;
  }
  if (facts.generic) return readGenericMapped(context, type, facts);
  const isEmpty = facts.origin === "plain" && facts.properties.length + facts.indexes.length === 0;
  return isEmpty ? PRESENT : readObject(context, type, facts);
}
