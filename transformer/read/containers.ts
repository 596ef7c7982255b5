// Arrays, tuples, built-in collections and objects.
import type ts from "typescript";
import {
  ANY,
  emptyObject,
  intersection,
  optional,
  PRESENT,
  primitive,
  type ArrayShape,
  type BuiltinShape,
  type ObjectShape,
  type Shape,
  type TupleShape,
} from "../contract/shape.js";
import { isInstalled } from "../paths.js";
import { likelyDocs, MAY_HOLD_TAG, tagsOf, type Tag } from "./comments.js";
import type { Context } from "./context.js";
import { contentsOf, type Facts, type Member, type Members, type ObjectFacts } from "./facts.js";
import { applyKeywords, isKeyword } from "./keywords.js";
import { typedefKeywords, typedefsIn } from "./shadow.js";

const TYPED_ARRAY = /^(?:(?:Big)?(?:Int|Uint)\d+(?:Clamped)?|Float\d+)Array$/;
const FUNCTIONS = ["Function", "CallableFunction", "NewableFunction"];
const PRIMITIVE_SAMPLES = ["", 0, true, 0n, Symbol()].map((value) => Object(value) as object);

const isSymbolKey = (name: string): boolean => name.startsWith("__@");
/** Whether a primitive has a member of this name. */
export const isOnPrimitives = (key: string): boolean => PRIMITIVE_SAMPLES.some((sample) => key in sample);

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

/** The JSON Schema words on a property. */
function keywordsOn(context: Context, { declaration, name }: Member): Tag[] {
  if (!declaration || isInstalled(declaration.file) || context.checker.isLibrary(declaration.file)) return [];
  if (!MAY_HOLD_TAG.test(context.shadows.shadow(declaration.file).original)) return [];
  const node = declaration.node();
  const source = context.sourceOf(node);
  if (!source.is(node, "JSDocPropertyTag") && !source.isFromJsDoc(node)) return source.tags(node).filter(isKeyword);
  const at = source.shadow.origin(node.pos);
  const comment = [...likelyDocs(source.text)].find(({ start, end }) => start <= at && at < end);
  const typedef = comment && typedefsIn(tagsOf(source.text, comment)).findLast((tags) => tags[0]!.start <= at);
  return (typedef && typedefKeywords(typedef).get(name)) ?? [];
}

/** Whether TypeScript would take an array for this object type. */
function admitsArrays({ facts }: Context, { properties, indexes }: Members): boolean {
  const shared = ({ name }: Member): boolean => isSymbolKey(name) || name in [];
  const stringIndex = indexes.find(({ key }) => (facts.of(key) as { type?: string }).type === "string");
  if (stringIndex && facts.of(stringIndex.value).kind !== "any") return false;
  return (
    properties.every((member) => member.optional || shared(member)) &&
    (!properties[0] || !!indexes[0] || properties.some(shared))
  );
}

/** An object type with these members. In a generic one, any of them may be absent. */
export function readObject(context: Context, type: ts.Type, members: Members & Partial<ObjectFacts>): Shape {
  const { shapes, facts } = context;
  const shape: Shape & ObjectShape = { ...emptyObject(false), name: members.name };
  const fill = (): void => {
    for (const member of members.properties) {
      const part = member.type ? applyKeywords(shapes.outline(member.type), keywordsOn(context, member)) : ANY;
      const isOptional = member.optional || !!members.generic;
      if (isSymbolKey(member.name)) shape.unreached.push(part);
      else shape.properties.push({ key: member.name, optional: isOptional, shape: isOptional ? optional(part) : part });
    }
    for (const { key, value } of members.indexes) {
      if ((facts.of(key) as { type?: string }).type === "symbol") shape.unreached.push(shapes.outline(value));
      else shape.indexes.push({ key: shapes.outline(key), value: shapes.outline(value) });
    }
    shape.indexes.sort(
      (a, b) =>
        Number(b.key.kind === "primitive" && b.key.type === "string") -
        Number(a.key.kind === "primitive" && a.key.type === "string"),
    );
    if (admitsArrays(context, members)) shape.also = ["array"];
  };
  const required = members.properties.filter((member) => !member.optional);
  const fits = ({ name }: Member): boolean => isSymbolKey(name) || isOnPrimitives(name);
  if (required.every(fits) && (members.indexes[0] || members.properties.some(fits)))
    shapes.mayAdmitPrimitives(shape, type);
  return shapes.defer(shape, { origin: members.symbol, contents: contentsOf(members), fill });
}

/** An object's properties as part of an intersection, where the value may be an array. */
export const onAnyObject = ({ shapes }: Context, object: Shape): Shape =>
  shapes.derive(object as Shape & ObjectShape, (copy) => (copy.also = ["array"]));

/** Something of which only the kind is checked. Rules in its `parts` cannot be reached. */
function readOpaque(
  { shapes }: Context,
  type: ts.Type,
  { name, symbol }: ObjectFacts,
  parts: readonly ts.Type[],
): Shape {
  const shape: Shape & ObjectShape = {
    ...emptyObject(true),
    name: name === "default" || name?.startsWith("__") ? undefined : name,
  };
  shapes.mayAdmitPrimitives(shape, type);
  return shapes.defer(shape, {
    origin: symbol,
    contents: parts,
    fill: () => (shape.unreached = parts.map((part) => shapes.outline(part))),
  });
}

function readStandard(context: Context, type: ts.Type, facts: ObjectFacts): Shape {
  const { name = "", typeArguments } = facts;
  if (name === "Array" || name === "ReadonlyArray") return readArray(context, typeArguments[0]!);
  if (/^(Readonly)?(Map|Set)$/.test(name)) return readCollection(context, name, typeArguments);
  if (name === "Date" || name === "RegExp" || TYPED_ARRAY.test(name)) return { kind: "builtin", builtin: name };
  if (FUNCTIONS.includes(name)) return primitive("function");
  if (name === "ArrayLike") return readObject(context, type, facts);
  return name === "Object" ? PRESENT : readOpaque(context, type, facts, typeArguments);
}

/** What a type is if it has taken over the members of a built-in one, by `extends` or by mapping. */
function inheritedBase(context: Context, { properties, indexes, brand }: ObjectFacts): Shape | undefined {
  const inherits = (name: string): boolean => properties.some((member) => member.name === name && !member.type);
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

export function readContainer(context: Context, type: ts.Type, facts: Facts & { kind: "object" | "tuple" }): Shape {
  if (facts.kind === "tuple") return readTuple(context, facts);
  if (facts.origin === "library") return readStandard(context, type, facts);
  if (facts.callable) {
    const own = facts.properties.some((member) => member.type);
    return own
      ? intersection([primitive("function"), readOpaque(context, type, facts, contentsOf(facts))])
      : primitive("function");
  }
  if (facts.origin === "class") return readOpaque(context, type, facts, facts.typeArguments);
  const base = inheritedBase(context, facts);
  if (base) {
    const properties =
      base.kind === "array" ? facts.properties.filter((member) => member.type && member.name !== "length") : [];
    return intersection(
      properties[0]
        ? [base, onAnyObject(context, readObject(context, type, { ...facts, properties, indexes: [] }))]
        : [base],
    );
  }
  if (!facts.properties[0] && !facts.indexes[0]) return facts.generic ? ANY : PRESENT;
  return readObject(context, type, facts);
}
