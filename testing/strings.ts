// Text of a length, of a pattern, or in any letter case.
import { constantFrom, mixedCase, oneof, string, stringMatching, tuple, type Arbitrary } from "fast-check";
import { WithEdges } from "./edges.js";
import type { Requirement } from "./recipe.js";
import { Sizes } from "./sizes.js";

function plainText(sizes: Sizes): Arbitrary<string> {
  const all = string({ minLength: sizes.min, ...(sizes.max < 2 ** 31 && { maxLength: sizes.max }) });
  const odd = [" ", "é"].map((letter) => letter.repeat(sizes.nearest(1)));
  const edges = [...sizes.edges.map((size) => "a".repeat(size)), ...odd];
  // The letter a is the simplest, and any other is as good as the next.
  const weigh = (text: string): number => text.length + text.replace(/a/g, "").length / (text.length + 1);
  const fitted = (text: string): string => text.padEnd(sizes.nearest(text.length), "a");
  return new WithEdges({ all, edges, weigh }).map(fitted);
}

/** Makes a match longer or shorter at one place, if that leaves it a match. */
function resized(text: string, size: number, pattern: RegExp): string {
  const change = size - text.length;
  for (let index = text.length - 1; index >= 0 && change !== 0; index--) {
    const rest = change > 0 ? text[index]!.repeat(change) + text.slice(index) : text.slice(index - change);
    const candidate = text.slice(0, index) + rest;
    if (candidate.length === size && pattern.test(candidate)) return candidate;
  }
  return text;
}

function matching([source, flags]: [string, string], sizes: Sizes): Arbitrary<string> {
  const pattern = new RegExp(source, flags);
  const matches = stringMatching(pattern);
  if (sizes.min === 0 && sizes.max === Infinity) return matches;
  const wanted = oneof(constantFrom(...sizes.edges), constantFrom(undefined));
  return tuple(matches, wanted).map(([text, size]) => resized(text, size ?? sizes.nearest(text.length), pattern));
}

export function stringsFor(requirements: Requirement[]): Arbitrary<string> {
  const choices = requirements.find(({ anyCase }) => anyCase)?.anyCase;
  if (choices) return mixedCase(constantFrom(...choices));
  const sizes = new Sizes(requirements);
  // Of several patterns, a value is made for one and tested against the others.
  const sources = requirements.flatMap(({ pattern }) => (pattern ? [matching(pattern, sizes)] : []));
  return sources.length > 0 ? oneof(...sources) : plainText(sizes);
}
