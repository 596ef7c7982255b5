// Whether `value` is the right kind of container, whatever it holds.
import {
  and,
  call,
  codeOf,
  differs,
  equals,
  hasType,
  isNullOrUndefined,
  not,
  operand,
  or,
  relation,
  type Expression,
} from "../../contract/expressions.js";
import { quote } from "../../contract/literals.js";
import type { BuiltinShape, Container, ObjectShape, TupleShape } from "../../contract/shape.js";
import { member, unless, when } from "../code.js";
import { placeTitle, type Writer } from "../writer.js";
import { isArray, isObject, isPlainObject } from "./basics.js";

type KindName = "isObject" | "isRecord" | "isDictionary";

function kindTestName({ record, properties, indexes, otherKinds }: ObjectShape): KindName {
  if (!record) return "isObject";
  const hasOnlyIndexes = indexes.length > 0 && properties.every(({ optional }) => optional);
  return hasOnlyIndexes && !otherKinds.includes("array") ? "isDictionary" : "isRecord";
}

/**
 * An array is an object only if it has keys of its own besides its elements. So it is with a collection, such as a Map or a
 * `FormData`, where a record is wanted. A dictionary may not be a promise or the like either, which has no keys to check.
 */
function kindLines(writer: Writer, name: KindName): string[] {
  const { output } = writer;
  if (name === "isDictionary") {
    const isOther = and([namedKindTest(writer, "isRecord"), not(call(output.runtime("isKeyless"), "value"))]);
    return [...when(isPlainObject(writer), "return true;"), `return ${codeOf(isOther)};`];
  }
  const isCollection = and([operand(`value[${output.global("Symbol")}.toStringTag]`), operand("value.has")]);
  const holdsElements = or([isArray(writer), ...(name === "isRecord" ? [isCollection] : [])]);
  const hasKeys = relation(`${output.global("Object")}.keys(value).length`, ">", "(value.length || 0)");
  return [`return ${codeOf(and([isObject(writer), or([not(holdsElements), hasKeys])]))};`];
}

export const namedKindTest = (writer: Writer, name: KindName, value = "value"): Expression =>
  call(writer.output.defineLines([name], kindLines(writer, name)).name, value);

/** A `DataView` is a view too, and has no length. */
export const isTypedArray = ({ output }: Writer): Expression =>
  and([call(`${output.global("ArrayBuffer")}.isView`, "value"), relation('"length"', "in", "value")]);

function anyObjectTest(writer: Writer, shape: ObjectShape): Expression {
  const { otherKinds, record } = shape;
  const takesArrays = otherKinds.includes("array");
  if (takesArrays && !record)
    return or([and([hasType("value", "object"), differs("value", "null")]), hasType("value", "function")]);
  const object = namedKindTest(writer, kindTestName(shape));
  return takesArrays ? or([object, isArray(writer)]) : object;
}

function instanceTest({ methods, fields, others }: NonNullable<ObjectShape["instanceKeys"]>): Expression {
  const has = (key: string): Expression => relation(quote(key), "in", "value");
  const isData = fields.length > 0 ? [and([...fields.map(has), ...others.map((key) => not(has(key)))])] : [];
  return or([and(methods.map((name) => hasType(member("value", name), "function"))), ...isData]);
}

function objectKindTest(writer: Writer, shape: ObjectShape): Expression {
  const { output } = writer;
  const { otherKinds, platform, identifyingKeys, methods } = shape;
  if (methods) {
    const hasMethods = and(methods.map((name) => hasType(member("value", name), "function")));
    const lines = [`return ${codeOf(and([isObject(writer), hasMethods]))};`];
    return call(output.defineLines([`hasMethodsOf${placeTitle(writer)}`], lines).name, "value");
  }
  const instances = platform ? [call(output.runtime("isPlatform"), "value", quote(platform))] : [];
  if (platform && !identifyingKeys) return or(instances);
  const primitives = otherKinds.filter((kind) => kind !== "array").map((type) => hasType("value", type));
  if (!identifyingKeys) return or([anyObjectTest(writer, shape), ...primitives]);

  if (shape.instanceKeys) return and([anyObjectTest(writer, shape), instanceTest(shape.instanceKeys)]);

  const keys = identifyingKeys.map((key) =>
    typeof key === "string" ? quote(key) : member(output.global("Symbol"), key.symbol),
  );
  // `in` runs no getter.
  const hasIdentifyingKey = or(keys.map((key) => relation(key, "in", "value")));
  return or([and([anyObjectTest(writer, shape), hasIdentifyingKey]), ...instances, ...primitives]);
}

const BRANDED_MEMBERS: Record<string, string> = { Date: "getTime", RegExp: "source" };

/** Each getter or method used here answers only for a real instance, from any realm, and throws for anything else. */
function foreignLines({ output }: Writer, builtin: string): string[] {
  const prototype = `${output.global(builtin)}.prototype`;
  const read = (key: string): string => `${output.global("Reflect")}.get(${prototype}, ${key}, value)`;
  if (builtin.endsWith("Array")) return [`return ${read(`${output.global("Symbol")}.toStringTag`)} === "${builtin}";`];
  // An exception is slow, and most values show that they are no instance by lacking the member.
  const key = BRANDED_MEMBERS[builtin] ?? "size";
  return [
    ...unless(and([operand("value"), differs(`value.${key}`, output.literal(undefined))]), "return false;"),
    builtin === "Date" ? `${prototype}.getTime.call(value);` : `${read(quote(key))};`,
    "return true;",
  ];
}

function builtinKindTest(writer: Writer, { builtin, structural }: BuiltinShape): Expression {
  if (structural) {
    const hasMethod = (name: string): Expression => hasType(`value.${name}`, "function");
    const isMapOrSet = builtin === "Map" ? hasMethod("get") : not(hasMethod("get"));
    return and([not(isNullOrUndefined("value")), hasMethod("has"), hasMethod("entries"), isMapOrSet]);
  }
  const foreign = writer.output.defineLines([`isForeign${builtin}`], foreignLines(writer, builtin));
  foreign.fallback = "false";
  return or([relation("value", "instanceof", writer.output.global(builtin)), call(foreign.name, "value")]);
}

export function kindTest(writer: Writer, shape: Container): Expression {
  if (shape.kind === "object") return objectKindTest(writer, shape);
  if (shape.kind === "builtin") return builtinKindTest(writer, shape);
  return shape.kind === "array" && shape.orTyped ? or([isArray(writer), isTypedArray(writer)]) : isArray(writer);
}

export function tupleLengthTest({ head, required, rest, tail }: TupleShape): Expression {
  const least = required + tail.length;
  if (!rest && least === head.length) return equals("value.length", String(least));
  return and([
    ...(least > 0 ? [relation("value.length", ">=", least)] : []),
    ...(rest ? [] : [relation("value.length", "<=", head.length)]),
  ]);
}
