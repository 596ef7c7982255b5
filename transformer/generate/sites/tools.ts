// The edit for `toolOf`. It becomes a call to a helper, which is given the function or the object that has it.
import type { ToolContract } from "../../contract/contract.js";
import { quote } from "../../contract/literals.js";
import { admits, core, type ObjectShape, type Shape } from "../../contract/shape.js";
import type { Report } from "../../diagnostics.js";
import { readProperty } from "../checks/parts.js";
import { block, indent, member } from "../code.js";
import type { Edit } from "../edits.js";
import { pascal } from "../names.js";
import { documentOf, type Document } from "../schema/documents.js";
import { scopeOf, type Writer } from "../writer.js";
import { reportUnstated, schemaCall } from "./forms.js";

/** The arguments for the function, from the input in `value`. */
function argumentsOf(writer: Writer, { input, parameters, takesObject }: ToolContract): string[] {
  if (takesObject) return ["value"];
  return (core(input) as ObjectShape).properties.map((property, index) => {
    const read = readProperty(writer, property);
    if (!parameters[index]!.rest) return read;
    return admits(property.shape, undefined) ? `...(${read} || [])` : `...${read}`;
  });
}

function executeLines(writer: Writer, tool: ToolContract, callee: string): string[] {
  const { output } = writer;
  const given = argumentsOf(writer, tool);
  const checked = `${output.runtime("toolInput")}(${quote(tool.name)}, inputSchema, input);`;
  const lines = [given.length > 0 ? `const value = ${checked}` : checked, `return ${callee}(${given.join(", ")});`];
  if (!tool.givesPromise) return block("function execute(input)", lines);
  const rejection = `return ${output.global("Promise")}.reject(error);`;
  return block("function execute(input)", ["try {", ...indent(lines), ...block("} catch (error)", [rejection])]);
}

/** Code for the two schemas. */
function schemasOf(writer: Writer, tool: ToolContract, report: Report): { input: string; output: string } {
  const { name, span, input, output } = tool;
  const inputs = documentOf(input, tool.inputDocs, true);
  // Clients require this word at the top, even beside an `allOf`.
  inputs.schema.type = "object";
  const made = (place: string, shape: Shape, { schema }: Document): string => {
    const [callee, given] = schemaCall({ ...writer, place: `${name} ${place}` }, shape, schema);
    return `${callee}(${given.join(", ")})`;
  };
  const inputSchema = `${writer.output.runtime("toolSchema")}(${quote(name)}, ${made("input", input, inputs)})`;
  if (!output) {
    reportUnstated(inputs.unstatedInInput, span, report);
    return { input: inputSchema, output: writer.output.global("undefined") };
  }
  const outputs = documentOf(output, tool.outputDocs, true);
  reportUnstated([...new Set([...inputs.unstatedInInput, ...outputs.unstatedInOutput])], span, report);
  return { input: inputSchema, output: made("result", output, outputs) };
}

export function replaceTool(writer: Writer, tool: ToolContract, report: Report): Edit {
  const { span, target, method, name, description, references } = tool;
  const parameters = method === undefined ? "fn" : "owner";
  const schemas = schemasOf(writer, tool, report);
  const lines = [
    `const description = ${quote(description)};`,
    `const inputSchema = ${schemas.input};`,
    `const outputSchema = ${schemas.output};`,
    ...executeLines(writer, tool, method === undefined ? "fn" : member("owner", method)),
    `return { name: ${quote(name)}, description, inputSchema, outputSchema, execute };`,
  ];
  const scope = scopeOf([...references.values()]);
  const definition = { key: JSON.stringify([lines, scope]), names: [`toolOf${pascal(name)}`], parameters, scope };
  const helper = writer.output.define(definition, () => lines);
  return { kind: "expression", span, parts: [`${helper.name}(`, target, ")"] };
}
