// The edits of decorators. Each becomes a call to a helper, since only a name or a call may follow an `@`.
import type { MetadataContract, RouteArgument } from "../../contract/contract.js";
import { quote } from "../../contract/literals.js";
import type { Edit } from "../edits.js";
import { titleOfType } from "../names.js";
import { documentOf } from "../schema/documents.js";
import { scopeOf, type Writer } from "../writer.js";
import { schemaCall } from "./forms.js";

const BAD_REQUEST = { module: { specifier: "@nestjs/common" }, path: ["BadRequestException"] };

export function replaceRouteArgument(writer: Writer, argument: RouteArgument): Edit {
  const { span, callee, shape, part, name, references } = argument;
  const { output } = writer;
  const { schema } = documentOf(shape, { notes: {}, types: argument.written() });
  const [maker, given] = schemaCall({ ...writer, place: name ?? (titleOfType(shape) || part) }, shape, schema);
  const source = (name === undefined ? [part] : [part, name]).map(quote);
  const all = ["decorator", output.reference(BAD_REQUEST), `${maker}(${given.join(", ")})`, ...source];
  const lines = [`return ${output.runtime("routeArgument")}(${all.join(", ")});`];
  const definition = {
    key: lines[0]!,
    names: [part],
    parameters: "decorator",
    scope: scopeOf([...references.values()]),
  };
  return { kind: "expression", span, parts: [`${output.define(definition, () => lines).name}(`, callee, ")"] };
}

export function restoreMetadata({ output }: Writer, { span, types }: MetadataContract): Edit {
  const codes = types.map(({ index, type }) => {
    const code = typeof type === "string" ? output.global(type) : output.reference(type);
    return index === undefined ? code : `${index}: ${code}`;
  });
  const lines = [`return ${output.runtime("withMetadata")}(decorator, types);`];
  const { name } = output.defineLines(["withMetadata"], lines, "decorator, types");
  const given = types[0]!.index === undefined ? codes[0]! : `{ ${codes.join(", ")} }`;
  return { kind: "expression", span, parts: [`${name}(`, span, `, ${given})`] };
}
