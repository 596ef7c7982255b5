// Which of the types that are written at a place a planned shape comes from. Unions are flattened and tags are added
// on the way, so the two are compared by what their members are.
import { memoized, sole } from "../../collections.js";
import type { WrittenType } from "../../contract/docs.js";
import {
  admits,
  core,
  fingerprint,
  isLiteral,
  isNullish,
  markOn,
  unwrap,
  type Shape,
  type Union,
} from "../../contract/shape.js";

export type Written = WrittenType<Shape>;

/** The rules that a plan adds by itself. */
const PLANNED_RULES = ["validDate", "sameLengths"];

/** What a value can be, with its rules and without its wrappers. */
function membersOf(shape: Shape): Shape[] {
  if (shape.kind === "wrap") return membersOf(shape.inner);
  if (shape.kind === "all") return membersOf(shape.members[0]!);
  if (shape.kind === "union") return shape.members.flatMap(membersOf);
  const base = core(shape);
  return isNullish(base) || (base.kind === "builtin" && base.inNumericArray) ? [] : [shape];
}

/** Text for a member's kind, by which it differs from the others in a union. It looks one level down. */
function kindOf(member: Shape, isPart = false): string {
  const base = core(member);
  switch (base.kind) {
    case "literal":
      return fingerprint(base.value);
    case "primitive":
      return base.type;
    case "builtin":
      return base.builtin;
    case "array":
      return isPart
        ? "array"
        : `array of ${membersOf(base.element)
            .map((one) => kindOf(one, true))
            .sort()
            .join()}`;
    case "object": {
      const keys = base.properties.map(({ key, shape }) => (isLiteral(shape) ? key + kindOf(shape) : key));
      return base.opaque ? `${base.name}` : `{${keys.sort().join()}}`;
    }
    default:
      return base.kind;
  }
}

function kindAndRulesOf(member: Shape): string {
  const rules = member.kind === "refined" ? member.rules.filter(({ name }) => !PLANNED_RULES.includes(name)) : [];
  return kindOf(member) + fingerprint(rules.map(({ name, values, detail }) => [name, values, detail]));
}

const looseKeyOf = memoized((shape: Shape) => [...new Set(membersOf(shape).map((one) => kindOf(one)))].sort().join());
const exactKeysOf = memoized((shape: Shape) => new Set(membersOf(shape).map(kindAndRulesOf)));
const exactKeyOf = memoized((shape: Shape) => [...exactKeysOf(shape)].sort().join());

/** The one written type that has the shape's members and rules or, failing that, its members. */
export function writtenFor(shape: Shape, written: Written[]): Written | undefined {
  const alike = written.filter((type) => looseKeyOf(type.shape) === looseKeyOf(shape));
  return sole(alike) ?? sole(alike.filter((type) => exactKeyOf(type.shape) === exactKeyOf(shape)));
}

/** Whether a shape is the written type with nothing added, so that it can go by that name. */
export const isJustAlias = (shape: Shape, type: Written): boolean =>
  exactKeyOf(shape) === exactKeyOf(type.shape) &&
  admits(shape, null) === admits(type.shape, null) &&
  unwrap(shape).marks.every(({ kind }) => markOn(type.shape, kind));

/** Members of a union, with those that come from one alias gathered in a union of their own. */
export function groupedByAlias(members: Shape[], written: Written[], whole: Union): Shape[] {
  let others = members;
  const groups: Shape[] = [];
  for (const { alias, shape } of written) {
    const keys = exactKeysOf(shape);
    if (!alias || keys.size < 2) continue;
    const own = new Set(others.filter((member) => keys.has(exactKeyOf(member))));
    if (own.size < keys.size || own.size === whole.members.length) continue;
    groups.push({ kind: "union", members: [...own] });
    others = others.filter((member) => !own.has(member));
  }
  return [...groups, ...others];
}

/** What the contents of a container are written with. `written` holds the container's own type, if that is known. */
export const partsOf = (written: Written[], index = 0): Written[] => sole(written)?.part(index) ?? [];
