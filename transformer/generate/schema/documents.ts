// The JSON Schemas that are written for one type. Each has its named types under `$defs`, so it grows in line with them.
import type { Json } from "../../../runtime/json-parts.js";
import type { PlaceDocs } from "../../contract/docs.js";
import type { Shape } from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { Definitions } from "./definitions.js";
import { Converter, type Side } from "./json-schema.js";

export interface Documents {
  output: Json;
  input: Json;
  /** The input, with the text that converts to each value. */
  inputWithText: Json;
  /** What JSON Schema cannot state, in words. */
  unstatedInInput: string[];
  unstatedInOutput: string[];
}

/** A model is not told of the text that would also convert to a value, so a tool's input has none. */
export function documentsOf(shape: Shape, docs: PlaceDocs<Shape>, isForTool = false): Documents {
  const definitions = new Definitions();
  function convert(side: Side): { root: Json; unstated: string[] } {
    const converter = new Converter(side, definitions, isForTool);
    const root = definitions.complete(converter.atPlace(shape, docs));
    return { root, unstated: [...converter.unstated] };
  }
  const outgoing = convert("output");
  const firstInput = definitions.count;
  const incoming = convert("input");
  const withText = traitsOf(shape).converts && !isForTool ? convert("input with text") : incoming;
  const roots = [outgoing.root, incoming.root, withText.root];
  const [output, input, inputWithText] = definitions.documents(roots, firstInput) as [Json, Json, Json];
  return { output, input, inputWithText, unstatedInInput: withText.unstated, unstatedInOutput: outgoing.unstated };
}
