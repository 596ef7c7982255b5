// The compiler records a wrapped class as `Object`, so a framework that goes by decorator metadata passes over it.
import type ts from "typescript";
import { core } from "../contract/shape.js";
import type { Report } from "../diagnostics.js";
import type { Context } from "../read/context.js";
import { WRAPPER_NAMES } from "../read/globals.js";
import type { FileReading } from "../read/reader.js";

export function findLostMetadata(context: Context, { source, signatures }: FileReading, report: Report): void {
  const isDecorated = (node: ts.Node): boolean =>
    !!(node as ts.HasModifiers).modifiers?.some((modifier) => source.is(modifier, "Decorator"));
  for (const [node, { parameters }] of signatures) {
    const owner = source.is(node, "Constructor") ? node.parent : node;
    if (![owner, ...node.parameters].some(isDecorated)) continue;
    for (const { type } of node.parameters) {
      if (!type || !source.is(type, "TypeReference")) continue;
      const wrapper = source.textOf(type.typeName).split(".").at(-1)!;
      const span = source.span(type);
      const declared = parameters.find(({ typeSpan }) => typeSpan.start === span.start)?.declared;
      const inner = declared && core(declared);
      const isClass = inner?.kind === "instance" || (inner?.kind === "object" && !!inner.classOf);
      if (!isClass || !WRAPPER_NAMES.has(wrapper) || !context.checker.emitsMetadata()) continue;
      const message =
        `Under ${wrapper}, the decorator metadata of this parameter is Object and not its class, so validation pipes and ` +
        "injection by type pass over it. Put the wrapper on the class's fields instead.";
      report(span, "decorator-metadata", message);
    }
  }
}
