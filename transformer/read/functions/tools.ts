// The function that a call to `toolOf` is given: its name, its comment, its input and its result.
import type ts from "typescript";
import type { Needs, ToolContract } from "../../contract/contract.js";
import { holdsRule } from "../../contract/holds.js";
import { admits, ANY, literal, presentAlternatives, union, withoutMark, type Shape } from "../../contract/shape.js";
import type { Report } from "../../diagnostics.js";
import type { Context } from "../context.js";
import { notesAt } from "../docs/comments.js";
import { notesOf, wordsOfTag } from "../docs/notes.js";
import { writtenTypesAt } from "../docs/written-types.js";
import type { Source } from "../source.js";
import { isReturnsTag, type Tag } from "../tags/comments.js";
import { unboundIn } from "../types/unbound.js";
import { noNeeds, prepare } from "../values/references.js";
import { documentedNodes } from "./annotations.js";
import { hostsOf, tagsAbout } from "./docs.js";
import { holderOf } from "./naming.js";
import { passedFunction, targetOf, wholeParameters, type PassedFunction } from "./passed-functions.js";
import { readResult } from "./signatures.js";
import { toolInputOf } from "./tool-input.js";

/** The name that an expression ends in, and the declaration of what that names. */
function namedBy(context: Context, source: Source, given: ts.Node): { written?: string; declaration?: ts.Node } {
  const node = source.bare(given);
  const name = source.is(node, "PropertyAccessExpression") ? node.name : node;
  if (!source.is(name, "Identifier", "PrivateIdentifier")) return {};
  const symbol = context.answer(context.original(context.ask("getSymbolAtLocation", name)));
  const declaration = symbol && context.checker.declarations(symbol)[0]?.node();
  return { written: name.text, ...(declaration && { declaration }) };
}

/** The description and the tags of the first of these declarations that has each. */
function commentOf(context: Context, declarations: ts.Node[]): { description: string; tags: Tag[] } {
  const comments = declarations.map((declaration) => {
    const declaringFile = context.sourceOf(declaration);
    const descriptions = [...hostsOf(declaringFile, declaration)].map(
      (host) => notesAt(declaringFile, host).description,
    );
    return { description: descriptions.find(Boolean), tags: tagsAbout(declaringFile, declaration) };
  });
  return {
    description: comments.find(({ description }) => description)?.description ?? "",
    tags: comments.find(({ tags }) => tags.length > 0)?.tags ?? [],
  };
}

function outputOf(
  context: Context,
  { signature, node, annotations }: PassedFunction,
  tags: Tag[],
  site: ts.Node,
  needs: Needs,
): Pick<ToolContract, "output" | "outputDocs" | "givesPromise"> {
  const returned = context.ask("getReturnTypeOfSignature", signature);
  const awaited = context.ask("getAwaitedType", returned) ?? returned;
  const declaringFile = context.sourceOf(node);
  const typeNode = context.checker.writtenType(node);
  const tag = tags.find(isReturnsTag);
  const outputDocs = { notes: notesOf(tag ? wordsOfTag(tag) : "", []), types: writtenTypesAt(context, typeNode) };
  const givesPromise = awaited !== returned;

  // A `@returns` tag may add a rule that the checker does not see.
  const { type } = annotations?.result ?? {};
  const isWritten = !type || (type === awaited && unboundIn(context, type).length === 0);
  const declared = annotations && isWritten ? readResult(context, declaringFile, annotations) : ANY;
  const shape = withoutMark(holdsRule(declared) ? declared : context.shapes.read(awaited), "levels");
  const isVoid = awaited.flags & (declaringFile.enums.TypeFlags.Void | declaringFile.enums.TypeFlags.Never);
  if (isVoid || presentAlternatives(shape).length === 0) return { output: undefined, outputDocs, givesPromise };
  // JSON has null in the place of `undefined`.
  const inJson: Shape = admits(shape, undefined) ? union([shape, literal(null)]) : shape;
  const documented = documentedNodes(annotations);
  return { output: prepare(context, site, inJson, [typeNode ?? node, ...documented], needs), outputDocs, givesPromise };
}

export function readTool(context: Context, source: Source, call: ts.Node, report: Report): ToolContract | undefined {
  const span = source.span(call);
  const refuse = (message: string): undefined => void report(span, "bad-tool", message);
  const [given] = source.is(call, "CallExpression") ? call.arguments : [];
  const passed = given && !source.is(given, "SpreadElement") && passedFunction(context, given);
  if (!passed)
    return refuse("toolOf() needs a function whose parameters are known at build time, as in toolOf(search).");

  const { written, declaration } = namedBy(context, source, given);
  if (source.is(declaration, "Parameter"))
    return refuse(
      `toolOf() is replaced at build time, when \`${written}\` could be any function. Call it where the function is named, and pass the tool.`,
    );
  // A function that is written in place may take its name and its comment from the variable that holds the tool.
  const declarations = written ? [declaration ?? [], passed.node].flat() : [passed.node, call];
  const names = declarations.map((one) => {
    const owner = context.sourceOf(one);
    return owner.nameOf(one) ?? owner.nameOf(holderOf(owner, one));
  });
  const name = (names.find(Boolean) ?? written)?.replace("#", "");
  if (!name) return refuse("A tool needs a name. Give the function one, as in toolOf(function search(…) {…}).");
  if (!/^[\w.-]{1,128}$/.test(name))
    return refuse(
      `${name}() cannot be a tool: MCP takes a name of up to 128 ASCII letters, digits and underscores. Give the function such a name.`,
    );
  if (passed.isOverloaded)
    return refuse(`${name}() has overloads, and a tool has one signature. Give toolOf() a function that calls it.`);

  const needs = noNeeds();
  const { description, tags } = commentOf(context, declarations);
  return {
    span,
    ...targetOf(source, given),
    name,
    description,
    ...toolInputOf(context, wholeParameters(context, passed, call, needs), tags),
    ...outputOf(context, passed, tags, call, needs),
    ...needs,
  };
}
