// A parameter as it is written: its name or its pattern, and its default.
import type ts from "typescript";
import type { Binding, Parameter, Path } from "../../contract/contract.js";
import { ANY } from "../../contract/shape.js";
import type { Source } from "../source.js";
import { literalValue } from "../values/constants.js";

const MAX_OUTLINED = 4;

/** The elements of a pattern, less its holes, each with the key that it reads if that is written out. */
function elementsOf(source: Source, pattern: ts.Node): { element: ts.BindingElement; key: Path[number] | undefined }[] {
  if (!source.is(pattern, "ObjectBindingPattern", "ArrayBindingPattern")) return [];
  const isArray = source.is(pattern, "ArrayBindingPattern");
  return (pattern.elements as readonly ts.BindingElement[]).flatMap((element, index) => {
    if (!element.name) return [];
    return { element, key: isArray ? index : source.textOfName(element.propertyName ?? element.name) };
  });
}

function bindingsOf(source: Source, pattern: ts.Node, base: Path | undefined, isUnderDefault: boolean): Binding[] {
  return elementsOf(source, pattern).flatMap(({ element: { name, initializer, dotDotDotToken }, key }): Binding[] => {
    const path = base && key !== undefined && !dotDotDotToken ? [...base, key] : undefined;
    const defaulted = isUnderDefault || !!initializer;
    if (!source.is(name, "Identifier")) return bindingsOf(source, name, path, defaulted);
    const literal = !isUnderDefault && initializer && literalValue(source, initializer);
    return [{ name: name.text, defaulted, ...(path && { path }), ...(literal && { literal }) }];
  });
}

/** The defaults in a pattern, each with the keys that lead to it. */
export function defaultsIn(source: Source, pattern: ts.Node, base: Path = []): { path: Path; initializer: ts.Node }[] {
  return elementsOf(source, pattern).flatMap(({ element, key }) => {
    if (key === undefined) return [];
    const path = [...base, key];
    const below = defaultsIn(source, element.name, path);
    return element.initializer ? [{ path, initializer: element.initializer }, ...below] : below;
  });
}

/** What errors call a pattern, such as `{ n, bias }` or `[x, y]`. */
function outlineOf({ array, bindings }: NonNullable<Parameter["pattern"]>): string {
  const keys = [...new Set(bindings.map(({ name, path }) => (array ? name : (path?.[0] ?? "…"))))];
  const shown = keys.length > MAX_OUTLINED ? [...keys.slice(0, MAX_OUTLINED), "…"] : keys;
  return array ? `[${shown.join(", ")}]` : `{ ${shown.join(", ")} }`;
}

export function readParameter(source: Source, declaration: ts.ParameterDeclaration): Parameter {
  const { name, initializer, dotDotDotToken } = declaration;
  const type = source.isJavaScript ? undefined : declaration.type;
  const pattern = source.is(name, "Identifier")
    ? undefined
    : { array: source.is(name, "ArrayBindingPattern"), bindings: bindingsOf(source, name, [], false) };
  return {
    name: pattern ? outlineOf(pattern) : source.nameOf(declaration)!,
    span: source.span(name),
    declared: ANY,
    typeSpan: source.span(type ?? name),
    rest: !!dotDotDotToken && !source.isFromJsDoc(dotDotDotToken),
    property: source.has(
      declaration,
      "PublicKeyword",
      "PrivateKeyword",
      "ProtectedKeyword",
      "ReadonlyKeyword",
      "OverrideKeyword",
    ),
    ...(pattern && { pattern }),
    ...(initializer && { initializer: { ...source.span(initializer), literal: !!literalValue(source, initializer) } }),
  };
}
