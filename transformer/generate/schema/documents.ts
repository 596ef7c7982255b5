// The one JSON Schema that is written for a type. It has its named types under `$defs`, so it grows in line with them,
// and marks where its input and its output differ: see runtime/json-sides.ts.
import type { Json } from "../../../runtime/json-parts.js";
import type { PlaceDocs } from "../../contract/docs.js";
import type { Shape } from "../../contract/shape.js";
import { Definitions } from "./definitions.js";
import { Converter } from "./json-schema.js";

export interface Document {
  schema: Json;
  /** What JSON Schema cannot state, in words. */
  unstatedInInput: string[];
  unstatedInOutput: string[];
}

export function documentOf(shape: Shape, docs: PlaceDocs<Shape>, isForTool = false): Document {
  const definitions = new Definitions();
  const converter = new Converter(definitions, isForTool);
  const schema = definitions.document(converter.atPlace(shape, docs));
  const { input, output } = converter.unstated;
  return { schema, unstatedInInput: [...input], unstatedInOutput: [...output] };
}
