// What generated code is written with, and the helpers that are about a shape.
import type { References } from "../contract/contract.js";
import type { Expression } from "../contract/expressions.js";
import { referencesIn } from "../contract/holds.js";
import { alternatives, core, isContainer, unwrap, type Shape } from "../contract/shape.js";
import { identityOf } from "../plan/merge.js";
import { traitsOf } from "../plan/traits.js";
import type { Span } from "../text.js";
import { pascal, presentMemberOf, qualifierOf, sharedTitle, titlesFor, typeInWords } from "./names.js";
import type { Helper, Output } from "./output.js";

export interface Writer {
  output: Output;
  /** Without these, the user's predicates and classes are taken to pass. */
  references: References | undefined;
  /** Where the value stands, such as "connect options port". It names a helper whose type has no name. */
  place: string;
  /** A property that is a getter passes unread. */
  skipsGetters?: boolean;
  /** What would only warn passes. */
  lenient?: boolean;
  /** Every element is checked, even of a list that is sampled. */
  thorough?: boolean;
  /** The code stands in the user's function, so the helpers that it calls must not throw. */
  outermost?: boolean;
  /** Gives the code for the results that the walks which start here share. */
  memo?: (() => string) | undefined;
  /** The code stands in a description, whose place is to keep what a predicate throws. */
  notesCause?: boolean;
  /** Where the code stands, `process` is a name of the user's own. */
  hidesProcess?: boolean;
  /** A `switch` on this tag has chosen the shape, so it needs no test. */
  knownKey?: string | undefined;
  /** The code is about a value that is being converted: a `Default` fills its key, empty text is absent, and every getter is read. */
  fillsDefaults?: boolean;
  readsText?: boolean;
  readsGetters?: boolean;
  /** Whether `value` has the shape. The code for a container calls this for its parts, and so need not import its own caller. */
  test(shape: Shape, value: string): Expression;
}

/** The writer for a part of the value, such as "item" or a key. */
export const forPart = <W extends Writer>(writer: W, part: string): W => ({
  ...writer,
  place: `${writer.place} ${part}`,
  knownKey: undefined,
});

export const placeTitle = ({ place }: Writer): string => pascal(place) || "Value";

/** A shape's title in this file. A wrapper around a container or a union goes by the title of what it wraps. */
function titleOf(writer: Writer, shape: Shape): string {
  const { inner } = unwrap(shape);
  const owner = core(shape).kind === "union" || isContainer(core(shape)) ? inner : shape;
  return writer.output.title(identityOf(owner), () => titlesFor(owner, placeTitle(writer)));
}

/** The writer for what is inside a shape, where places are named after its title. That a value is optional names no place. */
export function forInside<W extends Writer>(writer: W, shape: Shape): W {
  const title = titleOf(writer, shape);
  return { ...writer, place: presentMemberOf(shape) ? title.replace(/^(?:Optional|Nullable)/, "") : title };
}

/** The innermost of the blocks that declare these values. A helper that needs them all must stand in it. */
export const scopeOf = (references: ({ scope?: Span } | undefined)[]): Span | undefined =>
  references.flatMap((reference) => reference?.scope ?? []).sort((a, b) => b.start - a.start)[0];

export interface Job {
  /** What the helper does, such as "is" or "parse". */
  verb: string;
  parameters?: string;
  /** Whatever its code depends on besides the shape. */
  variant?: unknown;
  /** The end of its name, if another variant has the plain one. */
  suffix?: string;
}

/** The helper that does a job for a shape. Shapes that need the same code share one. */
export function helperFor<W extends Writer>(
  writer: W,
  shape: Shape,
  { verb, parameters = "value", variant, suffix = "" }: Job,
  write: (writer: W, helper: Helper) => string[],
): Helper {
  const { output, references } = writer;
  const needed = referencesIn(shape).map((number) => references?.get(number));
  const skipsGetters = !!writer.skipsGetters && alternatives(shape).some(isContainer);
  const key = JSON.stringify([verb, identityOf(shape), variant, skipsGetters, needed]);
  const known = output.find(key);
  if (known) return known;

  const title = titleOf(writer, shape);
  const qualifier = qualifierOf(shape) || "Plain";
  const place = placeTitle(writer);
  const qualified = title.startsWith(qualifier) ? title : qualifier + title;
  const titles = [title, title + suffix, qualified, `${title}In${place}`, `${qualified}In${place}`];
  const inside = {
    ...forInside(writer, shape),
    outermost: false,
    notesCause: false,
    memo: undefined,
    fillsDefaults: false,
    readsText: false,
    readsGetters: false,
    knownKey: undefined,
  };
  const names = titles.map((one) => verb + one);
  const subject = identityOf(core(shape));
  const about = { subject, title: verb + sharedTitle(shape), type: typeInWords(shape) };
  return output.define({ key, names, parameters, scope: scopeOf(needed), ...about }, (self) => write(inside, self));
}

/** The parameters of a test or a parser. */
export const parametersFor = (shape: Shape): string => (traitsOf(shape).needsWalk ? "value, walk" : "value");

/** The line with which a helper for cyclic, deep or shared data counts its step. */
export const countStep = (shape: Shape, helper: Helper): string[] =>
  traitsOf(shape).countsSteps ? [`if (--walk.fuel < 0) return walk.resume(${helper.name}, value);`] : [];
