// Which types JSON can carry, as it must for the parameters of a tool.
import type { ToolContract } from "../contract/contract.js";
import { isJsonLiteral } from "../contract/literals.js";
import {
  children,
  isNullish,
  presentAlternatives,
  scalarTypeOf,
  type ObjectShape,
  type Shape,
} from "../contract/shape.js";
import { article, words } from "../contract/words.js";
import type { Problem } from "../diagnostics.js";

/** Whether JSON has values of this type only as text, which is converted. */
export const isTextInJson = (shape: Shape): boolean => ["Date", "URL", "bigint"].includes(scalarTypeOf(shape));

const hasBehaviour = ({ opaque, platform, stateful, name, needsInstance }: Shape & ObjectShape): boolean =>
  !!platform || (opaque && !!name) || !!stateful || !!needsInstance;

/** Whether JSON has no value of this kind, whatever its parts are. `shape` is planned, and has no wrapper or rule. */
export function isMissingFromJson(shape: Shape): boolean {
  if (isTextInJson(shape) || isNullish(shape)) return false;
  if (shape.kind === "object") return hasBehaviour(shape);
  if (shape.kind === "literal") return !isJsonLiteral(shape.value);
  if (shape.kind === "primitive") return shape.type === "symbol" || shape.type === "function";
  return shape.kind === "builtin" || shape.kind === "instance";
}

/** The parts of a container, each with what it adds to a path. */
function partsOf(shape: Shape): [step: string, part: Shape][] {
  if (shape.kind !== "object") return children(shape).map((part) => ["[]", part]);
  return [
    ...shape.properties.map(({ key, shape: part }): [string, Shape] => [`.${key}`, part]),
    ...shape.indexes.map(({ value }): [string, Shape] => ["[…]", value]),
  ];
}

/** The place nearest to the top at which JSON can give no value. A union needs only one member that it has. */
function firstMissing(name: string, root: Shape): { path: string; shape: Shape } | undefined {
  const paths = new Map([[root, name]]);
  for (const [shape, path] of paths) {
    const kinds = presentAlternatives(shape);
    const carried = kinds.filter((one) => !isMissingFromJson(one));
    if (kinds.length > 0 && carried.length === 0) return { path, shape: kinds[0]! };
    for (const [step, part] of carried.flatMap(partsOf)) if (!paths.has(part)) paths.set(part, path + step);
  }
  return undefined;
}

const nounFor = (shape: Shape): string =>
  shape.kind === "object" && shape.name ? article(shape.name) : words(shape, false, 0);

/** An error for each parameter of a planned tool that JSON cannot carry. */
export function problemsOfToolInput({ name, input, parameters, takesObject }: ToolContract): Problem[] {
  const { properties } = presentAlternatives(input)[0] as ObjectShape;
  return parameters.flatMap((parameter, index) => {
    const missing = firstMissing(parameter.name, takesObject ? input : properties[index]!.shape);
    if (!missing) return [];
    const message =
      `${name}() cannot be a tool: \`${missing.path}\` is ${nounFor(missing.shape)}, which JSON cannot carry. ` +
      "Give toolOf() a function that takes plain data, and have it call this one.";
    return { code: "bad-tool", message };
  });
}

/** Why no request could have this planned body, if none could. */
export function problemOfBody(body: Shape): Problem | undefined {
  const missing = firstMissing("body", body);
  if (!missing) return undefined;
  const message =
    `This body is not checked: \`${missing.path}\` is ${nounFor(missing.shape)}, which JSON cannot carry. ` +
    "Give it a type that has only data, or mark that part Unchecked.";
  return { code: "unenforced-rule", message };
}
