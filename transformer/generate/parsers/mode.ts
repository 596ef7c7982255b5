// What the wrappers around a value ask of its parser, and which shapes need one.
import {
  children,
  core,
  isContainer,
  markOn,
  type Container,
  type Literal,
  type Mark,
  type ObjectShape,
  type Shape,
  type TextChange,
} from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";

/**
 * What a parser refuses where guards only warn or are left out: a wrong type under a `Coerce`, a wrong container under a
 * `Strip`, and elsewhere only what stands in the way of a conversion. Under `Warn` it refuses nothing.
 */
export type Leniency = "types" | "containers" | "conversions" | "nothing";

export interface Mode {
  /** It is inside a `Coerce`, for which these literals count as blank. */
  blank?: Literal[] | undefined;
  /** The result has only declared keys. */
  drops?: boolean | undefined;
  /** It is inside a `Strip`, which drops even the keys that `Exact` would refuse. */
  strips?: boolean | undefined;
  /** It is the very value whose keys are dropped, and no part of it. */
  isTop?: boolean | undefined;
  /** What `Trim` and the like do to the text inside them, in this order. */
  changes?: TextChange[] | undefined;
  /** Its `Coerce` only revives a date or the like that arrives in JSON. */
  isJson?: boolean | undefined;
  /** Without this, every type and rule is required. */
  requires?: Leniency | undefined;
  /** It holds the members that a type adds to a list or a collection. */
  addsMembers?: boolean | undefined;
  /** A `switch` on this tag has chosen the shape. */
  knownKey?: string | undefined;
}

/** What `to`, `schema` and tools ask for. */
export const DECLARED_KEYS: Mode = { drops: true, isTop: true };

/** What holds inside a wrapper. */
export function modeUnder(mode: Mode, mark: Mark): Mode {
  const atLeast = (wanted: Leniency): Leniency | undefined =>
    mode.requires === "conversions" || mode.requires === "containers" ? wanted : mode.requires;
  switch (mark.kind) {
    case "coerce":
      return {
        ...mode,
        blank: [...new Set([...(mode.blank ?? []), ...mark.blank])],
        isJson: mark.isJson,
        requires: atLeast("types"),
      };
    case "strip":
      return { ...mode, ...DECLARED_KEYS, strips: true, requires: atLeast("containers") };
    case "text": {
      // Of two cases, the inner one holds.
      const others = (mode.changes ?? []).filter((change) => (change === "trim") !== (mark.change === "trim"));
      return { ...mode, changes: [...others, mark.change].sort() };
    }
    case "jsonText":
      return { ...mode, ...DECLARED_KEYS, blank: undefined, requires: atLeast("types") };
    case "warn":
      return { ...mode, requires: "nothing" };
    default:
      return mode;
  }
}

export const keepingKeys = (mode: Mode): Mode => ({ ...mode, drops: false, strips: false, isTop: false });

/** Whether this is the type `{}`. */
export const declaresNothing = ({ properties, indexes, unread = [], opaque }: ObjectShape): boolean =>
  !opaque && properties.length + indexes.length + unread.length === 0;

/** What holds for a container itself. An instance of a class with methods is a value of its own, and a request or the like keeps its keys. */
export function modeOf(shape: Container, mode: Mode): Mode {
  if (shape.kind !== "object") return { ...mode, isTop: false };
  if (shape.methods) return { requires: mode.requires };
  const keepsKeys = shape.stateful || shape.platform || (declaresNothing(shape) && !mode.isTop);
  return keepsKeys ? keepingKeys(mode) : { ...mode, isTop: declaresNothing(shape) };
}

/** What holds for the parts of a container that has this mode. */
export const modeOfParts = ({ blank, drops, strips, changes, requires }: Mode): Mode => ({
  blank,
  drops,
  strips,
  changes,
  requires,
});

/** What holds for the members of an intersection. One that is more than data keeps the whole value's keys. */
export function modeOfMembers(members: Shape[], mode: Mode): Mode {
  const keepsKeys = members.some(
    (member) =>
      (!isBareObject(member) && !needsParser(member, { drops: true, isTop: true, requires: "nothing" })) ||
      isOwnValue(member),
  );
  return keepsKeys ? keepingKeys(mode) : mode;
}

/** Whether a member of an intersection is a list or a collection, to which the others add members. */
export const holdsElements = (member: Shape): boolean => isContainer(core(member)) && core(member).kind !== "object";

/** Whether an object has methods, and so is more than its data. */
export const isOwnValue = (shape: Shape): boolean => shape.kind === "object" && (!!shape.methods || !!shape.stateful);

/** Whether a shape is the type `object`, which beside another declares no key. */
export const isBareObject = (shape: Shape): boolean =>
  shape.kind === "object" && shape.opaque && !shape.name && !shape.unread?.length;

/** The members of an intersection, less those that only repeat another to warn of more rules. */
export function requiredMembers(members: Shape[]): Shape[] {
  const required = members.filter((member) => !markOn(member, "warn"));
  return required.length > 0 ? required : members;
}

function containerNeedsParser(shape: Shape & Container, around: Mode): boolean {
  const { blank, drops, changes } = modeOf(shape, around);
  if (shape.kind === "object" && shape.opaque) return !!drops && !!shape.unread?.length;
  if (shape.kind === "builtin" && (!shape.element || shape.builtin.endsWith("Array"))) return false;
  return !!blank || !!drops || !!changes || traitsOf(shape).converts;
}

/** Whether a value of this shape may be a container from which a new one is built. Any other is converted by an expression. */
export function needsParser(shape: Shape, mode: Mode): boolean {
  if (isContainer(shape)) return containerNeedsParser(shape, mode);
  if (shape.kind === "wrap") return needsParser(shape.inner, modeUnder(mode, shape.mark));
  const inside = shape.kind === "all" ? modeOfMembers(shape.members, mode) : mode;
  return children(shape).some((part) => needsParser(part, inside));
}

/** Text that is equal for modes that need the same code. */
export const variantOf = (mode: Mode): unknown[] => [
  mode.blank?.map((one) => [typeof one, String(one)]),
  ...[mode.drops, mode.strips, mode.isTop, mode.isJson, mode.addsMembers].map(Boolean),
  mode.changes,
  mode.requires,
  mode.knownKey,
];

/** The end of a helper's name, if another mode has the plain one. */
export function suffixOf({ requires, drops, blank }: Mode): string {
  if (requires) return "Leniently";
  if (blank?.length) return "WithBlanks";
  return drops ? "Stripped" : "WithAllKeys";
}
