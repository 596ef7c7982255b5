// Questions about a whole graph of shapes, each answered in time that grows with its size.
import type { Shape } from "./shape.js";

type PartsOf = (shape: Shape) => Shape[];

interface Frame {
  shape: Shape;
  parts: Shape[];
  /** The earliest visit that can be reached from here. */
  low: number;
  /** Where the shape stands among those whose component is still open. */
  position: number;
}

/**
 * The strongly connected components below `root`, children first. It is Tarjan's algorithm without recursion.
 * The caller must enter each component in `done` before it asks for the next.
 */
export function* components(root: Shape, partsOf: PartsOf, done: WeakMap<Shape, unknown>): Generator<Shape[]> {
  if (done.has(root)) return;
  const order = new Map<Shape, number>();
  const open: Shape[] = [];
  const frames: Frame[] = [];
  const enter = (shape: Shape): void => {
    frames.push({ shape, parts: [...partsOf(shape)], low: order.size, position: open.length });
    open.push(shape);
    order.set(shape, order.size);
  };
  enter(root);
  while (frames.length > 0) {
    const frame = frames.at(-1)!;
    const part = frame.parts.pop();
    if (part && done.has(part)) continue;
    if (part && order.has(part)) frame.low = Math.min(frame.low, order.get(part)!);
    else if (part) enter(part);
    else {
      frames.pop();
      if (frame.low === order.get(frame.shape)) yield open.splice(frame.position);
      else frames.at(-1)!.low = Math.min(frames.at(-1)!.low, frame.low);
    }
  }
}

/** Makes a test of whether `matches` holds for a shape or for any part of it, at any depth. */
export function anywhere(matches: (shape: Shape) => boolean, partsOf: PartsOf): (root: Shape) => boolean {
  const known = new WeakMap<Shape, boolean>();
  return (root) => {
    for (const component of components(root, partsOf, known)) {
      const holds = component.some((shape) => matches(shape) || partsOf(shape).some((part) => known.get(part)));
      for (const shape of component) known.set(shape, holds);
    }
    return known.get(root)!;
  };
}
