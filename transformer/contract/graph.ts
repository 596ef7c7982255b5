// Questions about a whole graph of shapes or helpers, each answered in time that grows with its size.
import type { Shape } from "./shape.js";

type PartsOf<Node> = (node: Node) => Node[];

interface Frame<Node> {
  node: Node;
  /** The parts that are still to be visited. */
  parts: Node[];
  /** The earliest visit that can be reached from here. */
  earliest: number;
  /** Where the node stands among those whose component is still open. */
  position: number;
}

/**
 * The strongly connected components below `root`, children first. It is Tarjan's algorithm without recursion.
 * The caller must enter each component in `done` before it asks for the next.
 */
function* components<Node extends object>(
  root: Node,
  partsOf: PartsOf<Node>,
  done: WeakMap<Node, unknown>,
): Generator<Node[]> {
  const visits = new Map<Node, number>();
  const open: Node[] = [];
  const frames: Frame<Node>[] = [];
  const enter = (node: Node): void => {
    frames.push({ node, parts: [...partsOf(node)], earliest: visits.size, position: open.length });
    open.push(node);
    visits.set(node, visits.size);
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
    if (frame.earliest === visits.get(frame.node)) yield open.splice(frame.position);
    else parent!.earliest = Math.min(parent!.earliest, frame.earliest);
  }
}

/**
 * Makes a function whose answer for a node depends on those for its parts, and is worked out once. `solve` answers
 * for a single node, or for all the nodes of a cycle together. `below` has the answers for the parts outside that cycle.
 */
export function bottomUp<T, Node extends object = Shape>(
  partsOf: PartsOf<Node>,
  solve: (component: Node[], below: (part: Node) => T | undefined) => (node: Node) => T,
): (root: Node) => T {
  const answers = new WeakMap<Node, T>();
  return (root) => {
    if (answers.has(root)) return answers.get(root)!;
    for (const component of components(root, partsOf, answers)) {
      const answerFor = solve(component, (part) => answers.get(part));
      for (const node of component) answers.set(node, answerFor(node));
    }
    return answers.get(root)!;
  };
}

/** Makes a test of whether `matches` holds for a shape or for any part of it, at any depth. */
export const anywhere = (matches: (shape: Shape) => boolean, partsOf: PartsOf<Shape>): ((root: Shape) => boolean) =>
  bottomUp<boolean>(partsOf, (component, below) => {
    const holds = component.some((shape) => matches(shape) || partsOf(shape).some(below));
    return () => holds;
  });
