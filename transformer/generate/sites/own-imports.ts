// Under `standalone`, the edits that take the place of a file's own imports of inguard.
import type { OwnImport } from "../../contract/contract.js";
import { quote } from "../../contract/literals.js";
import type { Edit } from "../edits.js";
import type { Output } from "../output.js";
import { isInRuntime } from "../runtime-parts.js";

export function replaceImport(output: Output, { kind, span, bindings, namespace, types }: OwnImport): Edit {
  // What the build replaces wherever it is called needs no value.
  const valueOf = (name: string): string => (isInRuntime(name) ? output.runtime(name) : "void 0");
  const members = (): string => `{${bindings.map(({ name }) => ` ${name}: ${valueOf(name)}`).join()} }`;
  if (kind === "require") return { kind: "expression", span, parts: [`${output.global("Object")}(${members()})`] };

  const declarations = bindings.map(({ name, local }) => {
    if (kind === "import") return `const ${local} = ${valueOf(name)};`;
    const variable = output.local(`exported_${local.replace(/\W/g, "")}`);
    return `const ${variable} = ${valueOf(name)}; export { ${variable} as ${local} };`;
  });
  const whole = (): string => `${kind === "export" ? "export " : ""}const ${namespace} = ${members()};`;
  const statements = [
    ...(types ? [`${kind} type ${types} from ${quote("inguard")};`] : []),
    ...(namespace ? [whole()] : declarations),
  ];
  const rebinds = kind === "import" && !namespace ? bindings.map(({ local }) => local) : [];
  return { kind: "statement", span, parts: [statements.join(" ")], rebinds };
}
