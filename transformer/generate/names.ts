// The names in generated code. A helper's name is a verb and a title, as in `_isPositiveInt`. A shape's title comes from
// its type or, if that has no name, from its place: `connect(options)` gives `ConnectOptions`.
import { sole } from "../collections.js";
import { anywhere } from "../contract/graph.js";
import {
  admits,
  children,
  core,
  isContainer,
  isLiteral,
  isNullish,
  markOn,
  unwrap,
  type ArrayShape,
  type Shape,
} from "../contract/shape.js";
import { words } from "../contract/words.js";

const MAX_NAME = 40;

/** Words such as "positive integer" make a title only if they are shorter than this. */
const MAX_WORDED_TITLE = 26;

const MAX_SHARED_WORDS = 4;

/** Generic aliases whose names say nothing of what is inside. */
const UNTELLING =
  /^(?:Checked|Coerce|Default|Deprecated|Describe|IgnoreCase|Sampled|Secret|Separated|Strip|Warn|Wrap|Table|Vector|NonEmptyArray|Partial|Readonly|Required|Pick|Omit|Record|__Inguard\w+)$/;

/** JavaScript's own words, and the variables that every helper may have. */
const RESERVED = (
  "value at place walk memo turn item given key next result parsed kept isChanged i arguments await break case catch class const continue debugger default delete do else enum eval export extends false " +
  "finally for function if implements import in instanceof interface let new null package private protected public return static super switch this throw " +
  "true try typeof undefined var void while with yield"
).split(" ");

/** Words as part of a name: "a date-time" gives "ADateTime". Of too many, the last are kept, since they say most. */
export function pascal(text: string): string {
  const parts = text.match(/[A-Z]?[a-z\d]+|[A-Z]+(?![a-z])/g) ?? [];
  const capitalized = parts.map((part) => part[0]!.toUpperCase() + part.slice(1));
  let name = capitalized.pop()?.slice(0, MAX_NAME) ?? "";
  for (const part of capitalized.reverse()) {
    if (part.length + name.length > MAX_NAME) break;
    name = part + name;
  }
  return name;
}

/** Words as a name of their own, which cannot start with a digit. */
export const camel = (text: string): string =>
  pascal(text).replace(/^\d*(.?)/, (_, first: string) => first.toLowerCase());

/** Names for a helper's variables. They start in lower case, so they hide no global and no helper. */
export function variableNames(taken: string[] = []): (key: string) => string {
  const used = new Set([...RESERVED, ...taken]);
  return (key) => {
    const own = camel(key) || "field";
    const base = RESERVED.includes(own) ? `${own}Field` : own;
    let name = base;
    for (let number = 2; used.has(name); number++) name = base + number;
    used.add(name);
    return name;
  };
}

/** The one member of a union that is not null or undefined, if it has just one. */
export function presentMemberOf(shape: Shape): Shape | undefined {
  const inner = core(shape);
  return inner.kind === "union" ? sole(inner.members.filter((member) => !isNullish(member))) : undefined;
}

/** The name of the type, less what a shadow adds to that of a tagged alias. */
function writtenTitle(shape: Shape): string | undefined {
  const name = [shape.name, core(shape).name].find((one) => one && !UNTELLING.test(one));
  return name && pascal(name.replace(/^__(.*)_\d+$/, "$1"));
}

/** A title that a type has in every file. A scalar goes by many names, so it is put in words. */
export function sharedTitle(shape: Shape): string {
  const inner = core(shape);
  const written = isContainer(inner) || inner.kind === "union" ? writtenTitle(shape) : undefined;
  return written ?? pascal(words(shape).replace(/^an? /, "").split(" ", MAX_SHARED_WORDS).join(" "));
}

/** A type as a diagnostic names it. */
export function typeInWords(shape: Shape): string {
  const inner = core(presentMemberOf(shape) ?? shape);
  const own = writtenTitle(shape) ?? writtenTitle(inner);
  const element = inner.kind === "array" && writtenTitle(inner.element);
  return own ?? (element ? `${element}[]` : "this type");
}

function listWord({ na, table, orTyped }: ArrayShape): string {
  if (table) return "Table";
  if (orTyped) return "Sequence";
  return na ? "Vector" : "List";
}

/** The title that a shape has wherever it stands, if it has one. */
function ownTitle(shape: Shape): string | undefined {
  const written = writtenTitle(shape);
  if (written) return written;
  const { inner } = unwrap(shape);
  if (inner.kind === "array" && !(isContainer(core(inner.element)) && !writtenTitle(inner.element))) {
    const element = ownTitle(inner.element);
    return element && element + listWord(inner);
  }
  const worded = core(shape).kind === "primitive" ? words(shape).replace(/^an? /, "") : "";
  return worded.length < MAX_WORDED_TITLE ? pascal(worded) || undefined : undefined;
}

const holdsConverted = anywhere(({ converted }) => !!converted, children);

/** What sets this use of a type apart from a plain one. It may be empty. */
export function qualifierOf(shape: Shape): string {
  const [mark] = unwrap(shape).marks;
  if (mark?.kind === "describe") return "Described";
  if (mark && mark.kind !== "coerce") return pascal(mark.kind);
  if (mark || holdsConverted(shape)) return "Converted";
  return shape.kind === "refined" ? "Refined" : "";
}

/** What sets a shape apart from others at the same place, such as the members of a union. */
function featureOf(shape: Shape): string {
  const inner = core(shape);
  switch (inner.kind) {
    case "literal":
      return pascal(String(inner.value));
    case "primitive":
      return pascal(inner.type);
    case "builtin":
      return inner.builtin;
    case "array":
      return listWord(inner);
    case "object": {
      const tag = inner.properties.find((property) => isLiteral(property.shape));
      const [first] = inner.properties;
      if (tag) return featureOf(tag.shape);
      return first ? `With${pascal(first.key)}` : "Record";
    }
    default:
      return pascal(inner.kind);
  }
}

/** A title for a type that is at no place with a name, such as the type argument of `check`. */
export function titleOfType(shape: Shape): string {
  const inner = core(presentMemberOf(shape) ?? shape);
  if (inner.kind === "object" && inner.properties.length > 0)
    return ownTitle(inner) ?? `ObjectWith${pascal(inner.properties[0]!.key)}`;
  if (inner.kind === "union" && inner.members.some((member) => isContainer(core(member))))
    return ownTitle(inner) ?? pascal(inner.members.slice(0, 2).map(featureOf).join(" or "));
  // An array may hold itself.
  if (inner.kind === "array" && core(inner.element).kind === "object")
    return ownTitle(inner) ?? pascal(titleOfType(inner.element) + listWord(inner));
  return ownTitle(inner) ?? (isContainer(inner) ? featureOf(inner) : pascal(words(inner).replace(/^an? /, "")));
}

/** The titles that would suit a shape at a place, best first. */
export function titlesFor(shape: Shape, place: string): string[] {
  const present = writtenTitle(shape) ? undefined : presentMemberOf(shape);
  if (present)
    return titlesFor(present, place).map((title) => (admits(shape, undefined) ? "Optional" : "Nullable") + title);

  const own = ownTitle(shape);
  const qualifier = qualifierOf(shape);
  // A scalar's helper is shared widely, so a plain title is kept for the plain scalar.
  const isAltered = core(shape).kind === "primitive" && (shape.kind === "wrap" || !!core(shape).converted);
  const ownTitles = own ? [...(isAltered && !markOn(shape, "describe") ? [] : [own]), qualifier + own] : [];
  const feature = featureOf(shape);
  const inWords = pascal(words(shape).replace(/^an? /, ""));
  return [...ownTitles, place, place + feature, qualifier + place, qualifier + place + feature, place + inWords];
}
