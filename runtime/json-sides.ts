// The build writes one JSON Schema for a type, with marks where its input and its output differ.
import { DEFINITIONS, either, mapParts, referredName, type Json } from "./json-parts.js";

/** What a schema describes: the value that comes out, the one that goes in, or that and the text that converts to it. */
export type Side = "output" | "input" | "text";

/** The keywords that are inguard's own. */
export interface SideMarks {
  /** On a member of an `anyOf`: the sides that have it. */
  $sides?: Side[];
  /** The keywords that differ in an input. One that is null is left out. */
  $input?: Json;
  /** On a definition: the sides on which it differs from the output's, and so has a name of its own. */
  $renamed?: Side[];
}

/** The schema for one side, with no marks. */
export function sideOf(document: Json, side: Side): Json {
  const definitions = (document.$defs ?? {}) as Record<string, SideMarks>;
  const nameOf = (name: string): string => (definitions[name]?.$renamed?.includes(side) ? name + "Input" : name);
  const isOnSide = ({ $sides }: SideMarks): boolean => !$sides || $sides.includes(side);

  function convert(given: Json & SideMarks): Json {
    const own = { ...given, ...(side !== "output" && given.$input) };
    if (own.anyOf) own.anyOf = (own.anyOf as Json[]).filter(isOnSide);
    for (const keyword of [
      "$sides",
      "$input",
      "$renamed",
      ...Object.keys(given.$input ?? {}).filter((key) => own[key] === null),
    ])
      delete own[keyword];
    const { anyOf, ...rest } = mapParts(own, convert);
    const name = referredName(rest);
    if (name) rest.$ref = DEFINITIONS + nameOf(name);
    return anyOf ? { ...either(anyOf as Json[]), ...rest } : rest;
  }
  const { $defs = {}, ...root } = convert(document);
  return {
    ...root,
    $defs: Object.fromEntries(Object.entries($defs as Json).map(([name, one]) => [nameOf(name), one])),
  };
}
