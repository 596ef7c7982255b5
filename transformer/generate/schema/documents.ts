// The one JSON Schema that is written for a type. It has its named types under `$defs`, so it grows in line with them,
// and marks where its input and its output differ: see runtime/json-sides.ts.
import type { Json } from "../../../runtime/json-parts.js";
import type { PlaceDocs } from "../../contract/docs.js";
import { admits, core, markOn, presentAlternatives, type Shape } from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { Definitions } from "./definitions.js";
import { Converter } from "./json-schema.js";

export interface Document {
  schema: Json;
  /** What JSON Schema cannot state, in words. */
  unstatedInInput: string[];
  unstatedInOutput: string[];
}

const isObject = (shape: Shape): boolean =>
  shape.kind === "present" || (shape.kind === "object" && !shape.platform && shape.otherKinds.length === 0);

export function documentOf(shape: Shape, docs: PlaceDocs<Shape>, isForTool = false): Document {
  const definitions = new Definitions();
  const converter = new Converter(definitions, isForTool);
  const schema = definitions.document(converter.atPlace(shape, docs));
  // An MCP client requires this word at the top, even beside an `anyOf`. There, `{}` stands for an object with no keys.
  const kinds = presentAlternatives(shape);
  if (
    kinds.length > 0 &&
    kinds.every(isObject) &&
    !admits(shape, null) &&
    !traitsOf(shape).warns &&
    !markOn(shape, "jsonText") &&
    !(core(shape).kind === "present" && markOn(shape, "checked"))
  ) {
    if (core(shape).kind === "present") delete schema.not;
    schema.type ??= "object";
  }
  const { input, output } = converter.unstated;
  return { schema, unstatedInInput: [...input], unstatedInOutput: [...output] };
}
