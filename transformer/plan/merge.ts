// Which planned shapes are equal. Equal shapes share their generated code, and a union lists each once.
import { cached, groupBy } from "../collections.js";
import { components } from "../contract/graph.js";
import { children, fingerprint, type Shape } from "../contract/shape.js";
import { hashOf } from "../text.js";

const identities = new WeakMap<Shape, string>();

/** All that a shape's code depends on, apart from its parts. */
function ownDetails(shape: Shape): unknown {
  switch (shape.kind) {
    case "object": {
      const { properties, indexes, opaque, name, otherKinds, platform, witnesses, live, record, ofClass, unread } =
        shape;
      const keys = properties.map(({ key, optional, unset, sparesGetter }) => [key, optional, !!unset, !!sparesGetter]);
      const own = opaque ? name : [record, ofClass, unread?.map(({ key }) => key)];
      return [keys, indexes.map(({ secret }) => !!secret), own, otherKinds, platform, witnesses, live];
    }
    case "array":
      return [shape.na, shape.table, shape.sample];
    case "tuple":
      return [shape.head.length, shape.required, shape.tail.length, !!shape.rest, shape.sample];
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
      return fingerprint(shape.rules);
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

/**
 * Identifies the shapes of one cycle by refinement. All start with one colour. Shapes of a colour that differ in
 * their labels or in the colours of their parts then get new colours, until none differ. Each round looks only at
 * the shapes whose parts changed colour in the round before.
 */
function identifyCycle(shapes: Shape[]): void {
  const labels = new Map(shapes.map((shape) => [shape, labelOf(shape)]));
  const colours = new Map(shapes.map((shape) => [shape, ""]));
  const counts = new Map([["", shapes.length]]);
  const holders = new Map<Shape, Shape[]>();
  for (const shape of shapes) for (const part of children(shape)) cached(holders, part, (): Shape[] => []).push(shape);
  const digestOf = (shape: Shape): string =>
    digest(shape, labels.get(shape)!, (part) => colours.get(part) ?? identities.get(part)!);

  let unsettled = new Set(shapes);
  for (let round = 0; unsettled.size > 0; round++) {
    const splits = [...groupBy(unsettled, (shape) => colours.get(shape)!)].flatMap(([colour, members]) => {
      const groups = [...groupBy(members, digestOf)].sort(([x, a], [y, b]) => b.length - a.length || (x < y ? -1 : 1));
      // The settled shapes keep the colour or, if there are none, the largest group does.
      const leaving = members.length < counts.get(colour)! ? groups : groups.slice(1);
      return leaving.map(([reason, group]) => ({ from: colour, to: hashOf(round + colour + reason), group }));
    });
    unsettled = new Set();
    for (const { from, to, group } of splits) {
      counts.set(from, counts.get(from)! - group.length).set(to, group.length);
      for (const shape of group) {
        colours.set(shape, to);
        for (const holder of holders.get(shape)!) unsettled.add(holder);
      }
    }
  }

  // A colour means something only within its cycle, so the whole cycle goes into each identity.
  const whole = hashOf([...new Set(shapes.map((shape) => colours.get(shape)! + digestOf(shape)))].sort().join());
  for (const shape of shapes) identities.set(shape, hashOf(whole + colours.get(shape)!));
}

/** Text that is equal for shapes that need the same code, whatever their names and whichever compiler read them. */
export function identityOf(root: Shape): string {
  for (const component of components(root, children, identities)) {
    const first = component[0]!;
    if (component.length > 1 || children(first).includes(first)) identifyCycle(component);
    else
      identities.set(
        first,
        digest(first, labelOf(first), (part) => identities.get(part)!),
      );
  }
  return identities.get(root)!;
}
