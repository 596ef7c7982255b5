// Fields that are declared with `accessor`, which are guarded as setters are.
import type ts from "typescript";
import type { AccessorContract } from "../../contract/contract.js";
import { holdsRule } from "../../contract/holds.js";
import type { Report } from "../../diagnostics.js";
import type { Options } from "../../options.js";
import type { Context } from "../context.js";
import { carriesTags } from "../shadow/tagged-types.js";
import type { Source } from "../source.js";
import { isSwitch } from "../tags/comments.js";
import { applyKeywords, bearsOnType } from "../tags/keywords.js";
import { noNeeds, prepare } from "../values/references.js";
import { choiceFor } from "./choice.js";
import { displayName } from "./naming.js";

export function readAccessor(
  context: Context,
  source: Source,
  node: ts.PropertyDeclaration,
  options: Options,
  report: Report,
): AccessorContract | undefined {
  const owner = node.parent;
  const isAmbient = source.has(node, "AbstractKeyword", "DeclareKeyword") || source.has(owner, "DeclareKeyword");
  const tags = source.tags(node);
  const keywords =
    source.hasTags && (source.isJavaScript || !carriesTags(source, node)) ? tags.filter(bearsOnType) : [];
  const isWritten =
    !!node.type || keywords.length > 0 || (source.isJavaScript && tags.some(({ name }) => name === "type"));
  if (isAmbient || !isWritten) return undefined;

  const shape = context.shapes.filled(
    applyKeywords(context, context.shapes.read(context.ask("getTypeAtLocation", node)), keywords),
  );
  const written = [node.type ?? node];
  const { guarded, wants } = choiceFor(context, source, node, [], options);
  if (!wants(shape, written, source.hasTags ? tags.find(isSwitch)?.name : undefined)) return undefined;
  const typeSpan = source.span(node.type && !source.isJavaScript ? node.type : node.name);
  const key = source.is(node.name, "PrivateIdentifier") ? undefined : source.nameOf(node);
  if (key === undefined) {
    const message =
      "An accessor with a private or computed name is not guarded. Write a getter and a setter in its place.";
    if (holdsRule(shape)) report(typeSpan, "unenforced-rule", message);
    return undefined;
  }
  const needs = noNeeds();
  return {
    name: displayName(source, node),
    key,
    static: source.has(node, "StaticKeyword"),
    shape: prepare(context, node, shape, written, needs),
    typeSpan,
    guarded,
    ...(node.initializer && { initializer: source.span(node.initializer) }),
    members: source.shadow.origin(owner.members.pos),
    ...needs,
  };
}
