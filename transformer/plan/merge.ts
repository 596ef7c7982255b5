// Which planned shapes are equal. Equal shapes share their generated code, and a union lists each once.
import { cached, groupBy } from "../collections.js";
import { bottomUp } from "../contract/graph.js";
import { children, fingerprint, ruleKey, type ObjectShape, type Shape } from "../contract/shape.js";
import { compareText, hashOf } from "../text.js";

function objectDetails(shape: Shape & ObjectShape): unknown {
  const {
    properties,
    indexes,
    opaque,
    name,
    otherKinds,
    platform,
    identifyingKeys,
    instanceKeys,
    stateful,
    record,
    ofClass,
    unread,
    methods,
  } = shape;
  const keys = properties.map((one) => [
    one.key,
    one.optional,
    !!one.mayBeUnset,
    !!one.skipsGetter,
    !!one.refusesUndefined,
    !!one.nullIsAbsent,
  ]);
  const own = opaque ? name : [record, ofClass, unread?.map(({ key, optional, role }) => [key, optional, role])];
  return [
    keys,
    indexes.map(({ secret }) => !!secret),
    own,
    otherKinds,
    platform,
    instanceKeys ?? identifyingKeys,
    stateful,
    methods,
  ];
}

/** All that a shape's code depends on, apart from its parts. */
function ownDetails(shape: Shape): unknown {
  switch (shape.kind) {
    case "object":
      return objectDetails(shape);
    case "array":
      return [shape.na, shape.table, shape.sample, shape.orTyped];
    case "tuple":
      return [shape.head.length, shape.required, shape.tail.length, !!shape.rest, shape.sample, shape.refusesUndefined];
    case "builtin":
      return [shape.builtin, shape.structural, shape.sample];
    case "primitive":
      return [shape.type, shape.component];
    case "instance":
      return [shape.reference, shape.className];
    case "union":
      return !!shape.secretGuesses;
    case "literal":
      return [fingerprint(shape.value), shape.enumMember];
    case "refined":
      return shape.rules.map(ruleKey);
    case "wrap":
      return fingerprint(shape.mark);
    default:
      return [];
  }
}

const labelOf = (shape: Shape): string => shape.kind + JSON.stringify([ownDetails(shape), !!shape.converted]);

/** A digest of a shape, given one for each of its parts. The order of a union's members does not count. */
function digest(shape: Shape, label: string, digestOf: (part: Shape) => string): string {
  const parts = children(shape).map(digestOf);
  return hashOf(label + (shape.kind === "union" ? [...new Set(parts)].sort() : parts).join());
}

type Identities = (shape: Shape) => string | undefined;

/** Shapes of one colour that turn out to differ from the rest of it, and get a new one. */
interface Split {
  from: string;
  to: string;
  shapes: Shape[];
}

/**
 * Identifies the shapes of one cycle by refinement. All start with one colour. Shapes of a colour that differ in
 * their labels or in the colours of their parts then get new colours, until none differ. Each round looks only at
 * the shapes whose parts changed colour in the round before.
 */
function identifyCycle(shapes: Shape[], identityBelow: Identities): (shape: Shape) => string {
  const labels = new Map(shapes.map((shape) => [shape, labelOf(shape)]));
  const colours = new Map(shapes.map((shape) => [shape, ""]));
  const counts = new Map([["", shapes.length]]);
  const holders = new Map<Shape, Shape[]>();
  for (const shape of shapes) for (const part of children(shape)) cached(holders, part, (): Shape[] => []).push(shape);
  const colourOf = (shape: Shape): string => colours.get(shape) ?? identityBelow(shape)!;
  const digestOf = (shape: Shape): string => digest(shape, labels.get(shape)!, colourOf);

  const splitsOf = (colour: string, unsettled: Shape[], round: number): Split[] => {
    const largestFirst = [...groupBy(unsettled, digestOf)].sort(
      ([digestA, a], [digestB, b]) => b.length - a.length || compareText(digestA, digestB),
    );
    // The settled shapes keep the colour or, if there are none, the largest group does.
    const leaving = unsettled.length < counts.get(colour)! ? largestFirst : largestFirst.slice(1);
    return leaving.map(([reason, group]) => ({ from: colour, to: hashOf(round + colour + reason), shapes: group }));
  };

  let unsettled = new Set(shapes);
  for (let round = 0; unsettled.size > 0; round++) {
    const splits = [...groupBy(unsettled, colourOf)].flatMap(([colour, members]) => splitsOf(colour, members, round));
    unsettled = new Set();
    for (const { from, to, shapes: moved } of splits) {
      counts.set(from, counts.get(from)! - moved.length);
      counts.set(to, moved.length);
      for (const shape of moved) {
        colours.set(shape, to);
        for (const holder of holders.get(shape)!) unsettled.add(holder);
      }
    }
  }

  // A colour means something only within its cycle, so the whole cycle goes into each identity.
  const whole = hashOf([...new Set(shapes.map((shape) => colourOf(shape) + digestOf(shape)))].sort().join());
  return (shape) => hashOf(whole + colourOf(shape));
}

/** Text that is equal for shapes that need the same code, whatever their names and whichever compiler read them. */
export const identityOf = bottomUp<string>(children, (component, identityBelow) => {
  const first = component[0]!;
  if (component.length > 1 || children(first).includes(first)) return identifyCycle(component, identityBelow);
  return (shape) => digest(shape, labelOf(shape), (part) => identityBelow(part)!);
});
