// What TypeScript's checker says of a value and a type. The one thing added to it is the rule that docs/types.md gives
// for a union of objects with no tag.
import ts from "typescript";
import { sourceOf } from "./model.mjs";
import { DECLARATIONS, MEMBERS } from "./plain-types.mjs";

// The compiler refuses an object that shares no key with a type whose keys are all optional, but extra keys pass a
// guard. With this key on every object, that check never applies.
const SHARED = "_?: never;";

const isHolder = (value) => typeof value === "object" && value !== null;
const isObject = (value) => isHolder(value) && !Array.isArray(value);

function literalTypeOf(value) {
  if (Array.isArray(value)) return `[${value.map(literalTypeOf).join(", ")}]`;
  if (!isObject(value)) return sourceOf(value);
  const members = Object.entries(value).map(([key, part]) => `${JSON.stringify(key)}: ${literalTypeOf(part)}`);
  return `{ ${SHARED.replace("?", "")} ${members.join("; ")} }`;
}

function checkerFor(text, compilerOptions) {
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2022.d.ts"],
    types: [],
    ...compilerOptions,
  };
  const host = ts.createCompilerHost(options);
  const file = ts.createSourceFile("oracle.ts", text, options.target, true);
  const { getSourceFile } = host;
  host.getSourceFile = (path, ...rest) => (path === file.fileName ? file : getSourceFile(path, ...rest));
  return { file, checker: ts.createProgram([file.fileName], options, host).getTypeChecker() };
}

/** A value is given to these methods as `{ value, type }`, where `type` is its literal type. */
class Oracle {
  constructor(checker) {
    this.checker = checker;
  }

  partOf({ value, type }, key) {
    return { value: value[key], type: this.checker.getTypeOfSymbol(type.getProperty(key)) };
  }

  /** The type that an object or list type gives to one key of a value, if it gives one. */
  typeAt(type, key, value) {
    const { checker } = this;
    if (checker.isTupleType(type)) {
      const [elements, { elementFlags }] = [checker.getTypeArguments(type), type.target];
      if (elementFlags[0] & ts.ElementFlags.Rest) return elements[Number(+key === value.length - 1)];
      return elements[Math.min(+key, elements.length - 1)];
    }
    const property = checker.getPropertyOfType(type, key);
    if (property) return checker.getTypeOfSymbol(property);
    const keyType = Array.isArray(value) ? checker.getNumberType() : checker.getStringLiteralType(key);
    return checker.getIndexInfosOfType(type).find((info) => checker.isTypeAssignableTo(keyType, info.keyType))?.type;
  }

  /** The lists of an intersection each give their own type to an element. */
  listsIn(type) {
    return type.isIntersection() && this.checker.isArrayLikeType(type)
      ? type.types.filter((one) => this.checker.isArrayLikeType(one))
      : [type];
  }

  isObjectType(type) {
    const members = type.isIntersection() ? type.types : [type];
    const isObjectMember = (one) => one.flags & ts.TypeFlags.Object && !this.checker.isArrayLikeType(one);
    return members.every(isObjectMember) && type.getProperties().length > 0;
  }

  /** Whether the member `larger` decides on a value that fits the member `smaller`. */
  overrules(larger, smaller, given) {
    const { value } = given;
    if (!isObject(value) || !this.isObjectType(larger) || !this.isObjectType(smaller)) return false;
    const keys = Object.keys(value).filter((key) => value[key] !== undefined);
    const keysOf = (type) => keys.filter((key) => type.getProperty(key));
    const takes = (key) =>
      !!larger.getProperty(key) && this.accepts(this.typeAt(larger, key, value), this.partOf(given, key));
    return (
      larger.getProperties().every(({ name, flags }) => flags & ts.SymbolFlags.Optional || keys.includes(name)) &&
      keysOf(smaller).every(takes) &&
      keysOf(larger).length > keysOf(smaller).length
    );
  }

  /** The members of a union that take a value, and that no other overrules. */
  membersFor(type, given) {
    const isOverruled = (member) => type.types.some((other) => this.overrules(other, member, given));
    return type.types.filter((member) => this.accepts(member, given) && !isOverruled(member));
  }

  accepts(type, given) {
    const { value } = given;
    if (!this.checker.isTypeAssignableTo(given.type, type)) return false;
    if (!isHolder(value)) return true;
    if (type.isUnion()) return this.membersFor(type, given).length > 0;
    const acceptsPart = (whole, key) => {
      const part = this.typeAt(whole, key, value);
      return !part || this.accepts(part, this.partOf(given, key));
    };
    return this.listsIn(type).every((whole) => Object.keys(value).every((key) => acceptsPart(whole, key)));
  }

  /** Whether a declared key of the value is also under an index signature. A guard exempts it, and the compiler does not. */
  meetsExemptKey(type, given) {
    const { value } = given;
    if (!isHolder(value)) return false;
    if (type.isUnion()) return type.types.some((member) => this.meetsExemptKey(member, given));
    const hasIndexes = isObject(value) && this.checker.getIndexInfosOfType(type).length > 0;
    const isExempt = (whole, key) => {
      const part = this.typeAt(whole, key, value);
      return (hasIndexes && !!type.getProperty(key)) || (!!part && this.meetsExemptKey(part, this.partOf(given, key)));
    };
    return this.listsIn(type).some((whole) => Object.keys(value).some((key) => isExempt(whole, key)));
  }

  /** At the top, `{}` declares no keys. */
  strippedWhole(type, given) {
    return this.checker.typeToString(type) === "{}" && isObject(given.value) ? {} : this.stripped([type], given);
  }

  /** A valid value with only the keys that one of these types declares. */
  stripped(types, given) {
    const { value } = given;
    if (!isHolder(value)) return value;
    const members = types
      .flatMap((type) => (type.isUnion() ? this.membersFor(type, given) : type))
      .flatMap((type) => this.listsIn(type));
    const isOpen = (type) => type.getProperties().length + this.checker.getIndexInfosOfType(type).length === 0;
    const takesAnyElements = (type) => Array.isArray(value) && !this.checker.isArrayLikeType(type);
    if (members.some(isOpen) || members.some(takesAnyElements)) return value;
    const entries = Object.keys(value).flatMap((key) => {
      const parts = members.flatMap((type) => this.typeAt(type, key, value) ?? []);
      return parts.length > 0 ? [[key, this.stripped(parts, this.partOf(given, key))]] : [];
    });
    return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  }
}

/** For each value of each type: whether it `fits`, whether the compiler alone says so, and what `Strip` must give. */
export function expectations(types, compilerOptions) {
  const rows = types.map(({ source, values }) => [source.replaceAll(MEMBERS, SHARED), ...values.map(literalTypeOf)]);
  const text = `${DECLARATIONS}\ntype Rows = [${rows.map((row) => `[${row.join(", ")}]`).join(",\n")}];`;
  const { file, checker } = checkerFor(text, compilerOptions);
  const oracle = new Oracle(checker);
  return file.statements.at(-1).type.elements.map(({ elements }, row) => {
    const [type, ...literalTypes] = elements.map((node) => checker.getTypeFromTypeNode(node));
    return types[row].values.flatMap((value, index) => {
      const given = { value, type: literalTypes[index] };
      if (oracle.meetsExemptKey(type, given)) return [];
      const fits = oracle.accepts(type, given);
      const isAssignable = checker.isTypeAssignableTo(given.type, type);
      return { value, fits, isAssignable, stripped: fits ? oracle.strippedWhole(type, given) : undefined };
    });
  });
}
