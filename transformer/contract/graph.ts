// Questions about a whole graph of shapes, each answered in time that grows with its size.
import type { Shape } from "./shape.js";

type PartsOf = (shape: Shape) => Shape[];

interface Frame {
  shape: Shape;
  /** The parts that are still to be visited. */
  parts: Shape[];
  /** The earliest visit that can be reached from here. */
  earliest: number;
  /** Where the shape stands among those whose component is still open. */
  position: number;
}

/**
 * The strongly connected components below `root`, children first. It is Tarjan's algorithm without recursion.
 * The caller must enter each component in `done` before it asks for the next.
 */
function* components(root: Shape, partsOf: PartsOf, done: WeakMap<Shape, unknown>): Generator<Shape[]> {
  const visits = new Map<Shape, number>();
  const open: Shape[] = [];
  const frames: Frame[] = [];
  const enter = (shape: Shape): void => {
    frames.push({ shape, parts: [...partsOf(shape)], earliest: visits.size, position: open.length });
    open.push(shape);
    visits.set(shape, visits.size);
  };

  enter(root);
  while (frames.length > 0) {
    const frame = frames.at(-1)!;
    const part = frame.parts.pop();
    if (part) {
      if (done.has(part)) continue;
      if (visits.has(part)) frame.earliest = Math.min(frame.earliest, visits.get(part)!);
      else enter(part);
      continue;
    }
    frames.pop();
    const parent = frames.at(-1);
    if (frame.earliest === visits.get(frame.shape)) yield open.splice(frame.position);
    else parent!.earliest = Math.min(parent!.earliest, frame.earliest);
  }
}

/**
 * Makes a function whose answer for a shape depends on those for its parts, and is worked out once. `solve` answers
 * for a lone shape, or for all the shapes of a cycle together. `below` has the answers for the parts outside that cycle.
 */
export function bottomUp<T>(
  partsOf: PartsOf,
  solve: (component: Shape[], below: (part: Shape) => T | undefined) => (shape: Shape) => T,
): (root: Shape) => T {
  const answers = new WeakMap<Shape, T>();
  return (root) => {
    if (answers.has(root)) return answers.get(root)!;
    for (const component of components(root, partsOf, answers)) {
      const answerFor = solve(component, (part) => answers.get(part));
      for (const shape of component) answers.set(shape, answerFor(shape));
    }
    return answers.get(root)!;
  };
}

/** Makes a test of whether `matches` holds for a shape or for any part of it, at any depth. */
export const anywhere = (matches: (shape: Shape) => boolean, partsOf: PartsOf): ((root: Shape) => boolean) =>
  bottomUp<boolean>(partsOf, (component, below) => {
    const holds = component.some((shape) => matches(shape) || partsOf(shape).some(below));
    return () => holds;
  });
