import type { References } from "../contract/contract.js";
import { referencesIn } from "../contract/holds.js";
import { alternatives, core, isContainer, isNullish, unwrap, type Shape } from "../contract/shape.js";
import { words } from "../contract/words.js";
import { identityOf } from "../plan/merge.js";
import { traitsOf } from "../plan/traits.js";
import { pascal } from "./code.js";
import type { Helper, Output } from "./output.js";

/** What every piece of generated code is written with. */
export interface Writer {
  output: Output;
  /** Without these, the user's predicates and classes are taken to pass. */
  references: References | undefined;
  /** Where the value stands, such as "connect options port". It names a helper whose type has no name. */
  hint: string;
  /** A property that is a getter passes unread. */
  sparesGetters?: boolean;
  /** What would only warn passes. */
  lenient?: boolean;
  /** Every element is checked, even of a list that is sampled. */
  thorough?: boolean;
  /** The code stands in the user's function, so the helpers that it calls must not throw. */
  outermost?: boolean;
}

const RESERVED = new Set(
  (
    "value at walk turn item key next copy i arguments await break case catch class const continue debugger default delete do else enum eval export extends false " +
    "finally for function if implements import in instanceof interface let new null package private protected public return static super switch this throw " +
    "true try typeof undefined var void while with yield"
  ).split(" "),
);

/** Generic aliases whose names say nothing of what is inside. */
const UNTELLING =
  /^(?:Checked|Coerce|Describe|Sampled|Secret|Warn|Wrap|Table|Vector|NonEmptyArray|Partial|Readonly|Required|Pick|Omit|Record|__Inguard\w+)$/;

/** Words such as "positive integer" name a helper only if they are shorter than this. */
const MAX_WORDED_TITLE = 26;

/** Names for a helper's variables. They start in lower case, so they hide no global and no helper. */
export function variableNames(): (key: string) => string {
  const used = new Set(RESERVED);
  return (key) => {
    const base = pascal(key).replace(/^\d*(.?)/, (_, first: string) => first.toLowerCase()) || "field";
    let name = base;
    for (let number = 2; used.has(name); number++) name = base + number;
    used.add(name);
    return name;
  };
}

/** The name that a shape's type gives it, if any. */
function ownTitleOf(shape: Shape): string | undefined {
  const inner = core(shape);
  const name = [shape.name, inner.name].find((one) => one && !UNTELLING.test(one));
  if (name) return pascal(name.replace(/^__(.*)_\d+$/, "$1"));
  const element = inner.kind === "array" && (inner.element.name ?? core(inner.element).name);
  if (element && !UNTELLING.test(element)) return `${pascal(element)}List`;
  const plain = inner.kind === "primitive" ? words(shape).replace(/^an? /, "") : "";
  return plain.length < MAX_WORDED_TITLE ? pascal(plain) : undefined;
}

/** What sets this use of a type apart from others. */
function qualifierOf(shape: Shape): string {
  const [mark] = unwrap(shape).marks;
  if (core(shape).converted || mark?.kind === "coerce") return "Converted";
  if (mark) return pascal(mark.kind);
  return shape.kind === "refined" ? "Refined" : "";
}

/** What sets a shape apart from others at the same place, such as the members of a union. */
function featureOf(shape: Shape): string {
  const inner = core(shape);
  if (inner.kind === "literal") return pascal(String(inner.value));
  if (inner.kind === "union") return inner.members.some(isNullish) ? "OrNothing" : "Choice";
  if (inner.kind === "array") return "List";
  if (inner.kind === "builtin") return inner.builtin;
  if (inner.kind === "primitive") return pascal(inner.type);
  if (inner.kind !== "object") return inner.kind === "tuple" ? "Tuple" : "";
  const tag = inner.properties.find((property) => property.shape.kind === "literal");
  const [first] = inner.properties;
  return tag ? featureOf(tag.shape) : first ? `With${pascal(first.key)}` : "Record";
}

/** The helper that does `verb` for a shape. Shapes that need the same code share one. */
export function helperFor(
  writer: Writer,
  verb: string,
  variant: unknown,
  shape: Shape,
  parameters: string,
  write: (writer: Writer, helper: Helper) => string[],
): Helper {
  const { output, references, hint } = writer;
  const needed = referencesIn(shape).map((number) => references?.get(number));
  const scope = needed.flatMap((reference) => reference?.scope ?? []).sort((a, b) => b.start - a.start)[0];
  const key = `${verb} ${identityOf(shape)} ${String(variant)} ${!!writer.sparesGetters && alternatives(shape).some(isContainer)} ${needed.length > 0 ? JSON.stringify(needed) : ""}`;
  const known = output.find(key);
  if (known) return known;
  const place = pascal(hint) || "Value";
  const title = ownTitleOf(shape) || place;
  const titles = [title, place].flatMap((one) => [one, qualifierOf(shape) + one, one + featureOf(shape)]);
  const helper = output.define(
    key,
    titles.map((one) => verb + one),
    parameters,
    (self) => write({ ...writer, hint: title, outermost: false }, self),
    scope,
  );
  helper.subject = identityOf(core(shape));
  return helper;
}

/** The line with which a helper for cyclic, deep or shared data counts its step. */
export const countStep = (shape: Shape, helper: Helper): string[] =>
  traitsOf(shape).tracked ? [`if (--walk.fuel < 0) return walk.resume(${helper.name}, value);`] : [];
