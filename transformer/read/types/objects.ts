// Objects: plain ones, instances of classes, and those of which only the kind can be checked.
import type ts from "typescript";
import { cached, memoized } from "../../collections.js";
import { isOnPrimitives } from "../../contract/paths.js";
import { baseOf } from "../../contract/rule-spec.js";
import {
  core,
  emptyObject,
  unwrap,
  type Index,
  type MemberKey,
  type ObjectShape,
  type Shape,
} from "../../contract/shape.js";
import type { Context } from "../context.js";
import { docsOfObject } from "../docs/declarations.js";
import { contentsOf, type Member, type Members, type ObjectFacts } from "./facts.js";
import { isPublic, isSymbolKey, readProperty } from "./members.js";

const nameOf = ({ name }: Partial<ObjectFacts>): string | undefined =>
  name === "default" || /^__(?:class|object|type)$/.test(name ?? "") ? undefined : name;

function isKeyedBy({ key }: Index, type: string): boolean {
  const base = core(key);
  return base.kind === "primitive" && base.type === type;
}

/** Whether TypeScript would take an array for this object type. `takesAny` says that it has `[key: string]: any`. */
function admitsArrays(properties: Member[], indexes: Index[], takesAny: boolean): boolean {
  const needsTextKeys = ({ key, value, generic }: Index): boolean =>
    baseOf(key) === "string" && !(generic && core(value).kind === "any");
  if (!takesAny && indexes.some(needsTextKeys)) return false;
  const isOnArrays = ({ name }: Member): boolean => isSymbolKey(name) || name in [];
  if (!properties.every((member) => member.optional || isOnArrays(member))) return false;
  // A type whose members are all optional takes only a value that has one of them.
  return properties.length === 0 || indexes.length > 0 || properties.some(isOnArrays);
}

type ObjectMembers = Members & Partial<ObjectFacts>;

/** Whether TypeScript might take a primitive for this object type, so that the checker is worth asking. */
function mightAdmitPrimitives({ properties, indexes, origin }: ObjectMembers): boolean {
  const isShared = ({ name }: Member): boolean => isSymbolKey(name) || isOnPrimitives(name);
  const requiresLittle = properties.every((member) => member.optional || isShared(member));
  return requiresLittle && (origin === "class" || indexes.length > 0 || properties.some(isShared));
}

/** Whether an index signature is `[key: string]: any`, which every object fits. A type parameter may come to `any`. */
function takesAnyObject({ facts, shapes }: Context, { key, value }: Members["indexes"][number]): boolean {
  const isAny = facts.of(value).kind !== "unknown" && shapes.outline(value).kind === "any";
  return isAny && unwrap(shapes.outline(key)).inner.kind === "primitive" && baseOf(shapes.outline(key)) === "string";
}

function fillObject(context: Context, shape: ObjectShape, members: ObjectMembers, more: () => Index[]): void {
  const { shapes } = context;
  const { origin, library = false, typeArguments = [], generic } = members;
  const visible = members.properties.filter((member) => isPublic(context, member));
  for (const member of visible) {
    const property = readProperty(context, member, members);
    if (isSymbolKey(member.name)) shape.unreached.push(property.shape);
    else shape.properties.push(property);
  }
  if (origin === "class") shape.unreached.push(...typeArguments.map((argument) => shapes.outline(argument)));

  const indexes = members.indexes
    .map(({ key, value }): Index => ({ key: shapes.outline(key), value: shapes.outline(value), library }))
    // A key that is one literal is the branded copy of a property's name.
    .filter(({ key }) => core(key).kind !== "literal");
  for (const index of [...indexes, ...more()]) {
    if (isKeyedBy(index, "symbol")) shape.unreached.push(index.value);
    else shape.indexes.push(index);
  }
  shape.indexes.sort((a, b) => Number(isKeyedBy(b, "string")) - Number(isKeyedBy(a, "string")));

  const takesAny = members.indexes.some((index) => takesAnyObject(context, index));
  const takesArrays = generic?.followsKeys ? visible.length === 0 : admitsArrays(visible, shape.indexes, takesAny);
  if (takesArrays) shape.otherKinds = ["array"];
}

/** An object type with these members. `more` gives index signatures that the compiler does not list. */
export function readObject(
  context: Context,
  type: ts.Type,
  members: ObjectMembers,
  more: () => Index[] = () => [],
): Shape {
  const { origin, library, symbol, generic } = members;
  const shape: Shape & ObjectShape = { ...emptyObject(false), name: nameOf(members) };
  if (origin === "class") shape.classOf = library ? "library" : "user";
  if (origin === "class")
    shape.needsInstance = members.hasPrivateNames || members.properties.some(({ form }) => form !== "data");
  if (generic) shape.generic = true;
  if (symbol && !library) shape.docs = () => docsOfObject(context, symbol, nameOf(members));
  if (mightAdmitPrimitives(members)) context.shapes.mayAdmitPrimitives(shape, type);
  const fill = (): void => fillObject(context, shape, members, more);
  return context.shapes.defer(shape, { origin: symbol, contents: contentsOf(members), fill });
}

/** An object's properties as part of an intersection with `others`, where the value may be an array or a collection. */
export const onAnyObject = ({ shapes }: Context, object: Shape, others: Shape[]): Shape =>
  shapes.derive(object as Shape & ObjectShape, (copy) => {
    // An array has no index signature for text, whatever it is joined with.
    if (!copy.indexes.some(({ key }) => baseOf(key) === "string")) copy.otherKinds = ["array"];
    if (others.some(({ kind }) => kind === "builtin")) copy.extendsBuiltin = true;
  });

/** For each built-in class, its fields and the position of the type argument that each has. */
const fieldPositions = memoized<Context, Map<ts.Symbol | undefined, [string, number][]>>(() => new Map());

/** The fields of a built-in class that have the type of one of its arguments, as a `CustomEvent`'s `detail` does. */
function typedFields(context: Context, type: ts.Type, { symbol, typeArguments }: ObjectFacts): [string, ts.Type][] {
  const positions = cached(fieldPositions(context), symbol, () => {
    const target = context.answer(context.checker.follow(type, "target")) as ts.TypeReference;
    const parameters = context.ask("getTypeArguments", target);
    const { properties } = context.facts.membersOf(target, "built-in fields");
    return properties
      .map(({ name, type: own }): [string, number] => [name, parameters.indexOf(own!)])
      .filter(([, position]) => position >= 0);
  });
  return positions.map(([name, position]) => [name, typeArguments[position]!]);
}

/** Something of which only the kind is checked. Rules in its `parts` cannot be reached. */
export function readOpaque(context: Context, type: ts.Type, facts: ObjectFacts, parts: readonly ts.Type[]): Shape {
  const { shapes } = context;
  const shape: Shape & ObjectShape = {
    ...emptyObject(true),
    name: facts.name?.startsWith("__") ? undefined : nameOf(facts),
  };
  if (facts.platform) shape.platform = facts.name!;
  shapes.mayAdmitPrimitives(shape, type);
  if (facts.origin === "standard") {
    shapes.whenChecked(shape, () => {
      shape.identifyingKeys = requiredKeys(context, type);
    });
  }
  const fill = (): void => {
    shape.unreached = parts.map((part) => shapes.outline(part));
    if (!facts.platform || parts.length === 0) return;
    for (const [key, field] of typedFields(context, type, facts)) {
      shape.properties.push({ key, shape: shapes.outline(field), optional: false, library: true, role: "field" });
      shape.classOf = "library";
    }
  };
  return shapes.defer(shape, { origin: facts.symbol, contents: parts, fill });
}

/** The keys that every value of a built-in type has, methods first. Of symbols, only the iterators' are taken. */
function requiredKeys({ facts }: Context, type: ts.Type): MemberKey[] {
  const isNameable = (name: string): boolean => !isSymbolKey(name) || /^__@(?:iterator|asyncIterator)@/.test(name);
  const { properties } = facts.membersOf(type, "names");
  return properties
    .filter(({ name, optional }) => !optional && isNameable(name))
    .sort((a, b) => Number(b.form === "method") - Number(a.form === "method"))
    .map(({ name }) => (isSymbolKey(name) ? { symbol: name.split("@")[1]! } : name));
}
