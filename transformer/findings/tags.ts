// Tags that are wrong, or that stand where no guard reads them.
import type ts from "typescript";
import type { Report } from "../diagnostics.js";
import type { Context } from "../read/context.js";
import { fileTags, tagsAbout } from "../read/functions/docs.js";
import type { FileReading } from "../read/reader.js";
import { givesTypeToKeys, holdsFunction } from "../read/shadow/tagged-types.js";
import type { Source } from "../read/source.js";
import { FUNCTION_TAGS, isSwitch, tagsOf, type Tag } from "../read/tags/comments.js";
import { isKeyword, ruleOf } from "../read/tags/keywords.js";
import { typedefKeywords, typedefsIn } from "../read/tags/typedefs.js";
import { implementationOf } from "./overloads.js";

/** The tags that reading a function has dealt with. An abstract or ambient one has no code to put a guard in. */
function tagsOfFunction(source: Source, node: ts.FunctionLikeDeclaration): Tag[] {
  if (!node.body && !implementationOf(source, node)) return [];
  const onParameters = node.parameters.flatMap((parameter) => source.tags(parameter));
  return [...tagsAbout(source, node), ...onParameters.filter(({ name }) => !FUNCTION_TAGS.includes(name))];
}

/** The JSON Schema words on a node that gives a value its type. */
function keywordsOn(source: Source, node: ts.Node): Tag[] {
  const isField =
    source.is(node, "PropertyDeclaration") && !holdsFunction(source, node) && !source.has(node, "StaticKeyword");
  const takesKeywords =
    isField ||
    givesTypeToKeys(source, node) ||
    source.has(node, "AccessorKeyword") ||
    source.is(node, "TypeAliasDeclaration", "PropertySignature");
  return takesKeywords ? source.tags(node).filter(isKeyword) : [];
}

function switchesOn(source: Source, node: ts.Node): Tag[] {
  if (source.isClass(node)) return tagsAbout(source, node).filter(isSwitch);
  return source.has(node, "AccessorKeyword") ? source.tags(node).filter(isSwitch) : [];
}

/** Where a tag belongs, if it is one of inguard's. */
function placeFor(tag: Tag): string | undefined {
  if (isKeyword(tag)) return "a function that has a body, a parameter, a property, a field, a type alias or a typedef";
  if (isSwitch(tag)) return "a function, a class or the file's first comment";
  // JSDoc's older @requires, which names a module, may stand anywhere.
  const mayNameModule = tag.name === "requires" && !/^[^\r\n{]*[<>=(]/.test(tag.text);
  return FUNCTION_TAGS.includes(tag.name) && !mayNameModule ? "a function that has a body" : undefined;
}

export function findBadTags(context: Context, { source, signatures }: FileReading, report: Report): void {
  if (!source.hasTags) return;
  const comments = [...context.scan(source).docs.values()].map((comment) => tagsOf(source.text, comment));
  const keywords = comments.flatMap(typedefsIn).flatMap((typedef) => [...typedefKeywords(typedef).values()].flat());
  const others = [...fileTags(source), ...[...signatures.keys()].flatMap((node) => tagsOfFunction(source, node))];
  source.walk(source.file, (node) => {
    if (source.isFromJsDoc(node)) return false;
    keywords.push(...keywordsOn(source, node));
    others.push(...switchesOn(source, node));
    return true;
  });

  for (const tag of keywords) {
    const rule = ruleOf(tag);
    if (rule && "code" in rule) report(tag, rule.code, rule.message);
  }
  const used = new Set([...keywords, ...others].map(({ start }) => start));
  for (const tag of comments.flat().filter(({ start }) => !used.has(start))) {
    const place = placeFor(tag);
    if (place) report(tag, "misplaced-tag", `@${tag.name} has no effect here. It belongs on ${place}.`);
  }
}
