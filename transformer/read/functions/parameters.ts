// A function's parameters, each with all that its annotation and the tags say about it.
import type ts from "typescript";
import { nearest } from "../../../runtime/nearest.js";
import { namesOf, type Binding, type Parameter, type Path } from "../../contract/contract.js";
import { holdsRule } from "../../contract/holds.js";
import { putAt, updateAt } from "../../contract/paths.js";
import { admits, ANY, intersection, optional, type Shape } from "../../contract/shape.js";
import { ignoredTag, type Problem, type Report } from "../../diagnostics.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";
import { firstLine, isParamTag, namedIn, typedPart, type Tag } from "../tags/comments.js";
import { applyKeywords, bearsOnType, isKeyword, isProse, readsAsWords, ruleOf, targeted } from "../tags/keywords.js";
import { isQualifier } from "../tags/openapi-tags.js";
import { literalValue } from "../values/constants.js";
import type { Annotations } from "./annotations.js";

/** A parameter whose shape is still being put together. */
export interface Draft {
  parameter: Parameter;
  declaration: ts.ParameterDeclaration;
  shape: Shape;
  /** Its type is written, and not inferred. */
  written: boolean;
  /** The name that its `@param` tag gives it, which is how a pattern gets one. */
  alias: string | undefined;
}

const MAX_OUTLINED = 4;

function bindingsOf(source: Source, pattern: ts.BindingPattern, base: Path | undefined, defaulted: boolean): Binding[] {
  const isArray = source.is(pattern as ts.Node, "ArrayBindingPattern");
  return (pattern.elements as readonly ts.BindingElement[]).flatMap((element, index): Binding[] => {
    const { name, propertyName, initializer, dotDotDotToken } = element;
    if (!name) return [];
    const key = isArray ? index : source.nameOf(propertyName ? ({ name: propertyName } as never) : element);
    const path = base && key !== undefined && !dotDotDotToken ? [...base, key] : undefined;
    if (!source.is(name, "Identifier")) return bindingsOf(source, name, path, defaulted || !!initializer);
    const literal = !defaulted && initializer && literalValue(source, initializer);
    return [
      { name: name.text, defaulted: defaulted || !!initializer, ...(path && { path }), ...(literal && { literal }) },
    ];
  });
}

/** The paths in a pattern that have a default of their own. */
function defaultedPaths(source: Source, pattern: ts.Node, base: Path): Path[] {
  if (!source.is(pattern, "ObjectBindingPattern", "ArrayBindingPattern")) return [];
  return (pattern.elements as readonly ts.BindingElement[]).flatMap((element, index) => {
    const key = source.is(pattern, "ArrayBindingPattern")
      ? index
      : source.nameOf(element.propertyName ? ({ name: element.propertyName } as never) : element);
    if (key === undefined || !element.name) return [];
    return [...(element.initializer ? [[...base, key]] : []), ...defaultedPaths(source, element.name, [...base, key])];
  });
}

export function readParameter(source: Source, declaration: ts.ParameterDeclaration): Parameter {
  const { name, initializer } = declaration;
  const array = source.is(name as ts.Node, "ArrayBindingPattern");
  const bindings = source.is(name, "Identifier") ? undefined : bindingsOf(source, name, [], false);
  const keys = [...new Set(bindings?.map((binding) => (array ? binding.name : (binding.path?.[0] ?? "…"))))];
  const outline = [...keys.slice(0, MAX_OUTLINED), ...(keys.length > MAX_OUTLINED ? ["…"] : [])].join(", ");
  return {
    name: source.nameOf(declaration) ?? (array ? `[${outline}]` : `{ ${outline} }`),
    span: source.span(name),
    declared: ANY,
    typeSpan: source.span(declaration.type && !source.isJavaScript ? declaration.type : name),
    secret: !!declaration.type && !source.isJavaScript && /\bSecret\s*</.test(source.textOf(declaration.type)),
    rest: !!declaration.dotDotDotToken && !source.isFromJsDoc(declaration.dotDotDotToken),
    property: source.has(
      declaration,
      "PublicKeyword",
      "PrivateKeyword",
      "ProtectedKeyword",
      "ReadonlyKeyword",
      "OverrideKeyword",
    ),
    ...(bindings && { pattern: { array, bindings } }),
    ...(initializer && { initializer: { ...source.span(initializer), literal: !!literalValue(source, initializer) } }),
  };
}

/** The parameter, and the path inside it, that a tag means by `n`, `options.n` or a destructured name. */
function locate(drafts: Draft[], target: string): { draft: Draft; path: Path } | undefined {
  const [first, ...rest] = target.split(".");
  for (const draft of drafts) {
    const binding = draft.parameter.pattern?.bindings.find(
      ({ name, path }) => path && (name === first || path[0] === first),
    );
    if (binding) return { draft, path: [...(binding.name === first ? binding.path! : [first!]), ...rest] };
    if (draft.parameter.name === first || draft.alias === first) return { draft, path: rest };
  }
  return undefined;
}

/** What to say of a tag that names no parameter. It is an error only if the tag seems to be meant for inguard. */
function misnamed(tag: Tag, target: string, drafts: Draft[]): Problem {
  const names = drafts.flatMap(({ parameter }) => namesOf(parameter));
  if (isKeyword(tag) && !/^[\p{ID_Start}$_]/u.test(target)) {
    const message = `On a function, @${tag.name} names the parameter first, as in "@minimum n 1".`;
    return names.length > 0 && !isProse(tag) && !/\s\p{L}/u.test(firstLine(tag.text))
      ? { code: "malformed-tag", message }
      : ignoredTag({ message });
  }
  const meant = nearest(target, names);
  const message = `@${tag.name} names \`${target}\`, which is not a parameter or a key of one.${meant ? ` Did you mean \`${meant}\`?` : ""}`;
  if (!isKeyword(tag)) return { code: "unknown-name", message };
  const proper = targeted(tag).tag;
  const rule = ruleOf(proper);
  const isWellFormed = !!rule && !("code" in rule) && (rule.name === "format" || !readsAsWords(proper.text));
  const couldBeName =
    !!meant || target.includes(".") || (names.length > 0 && /^[a-z_$]/.test(target) && proper.text !== "");
  return isWellFormed && couldBeName ? { code: "unknown-name", message } : ignoredTag({ message });
}

const documentedName = (tag: Tag): string => namedIn(typedPart(tag)?.rest ?? tag.text);

export function readParameters(context: Context, source: Source, annotations: Annotations, report: Report): Draft[] {
  const { shapes } = context;
  const { tags, documented } = annotations;
  const topLevel = tags.filter((tag) => isParamTag(tag) && !documentedName(tag).includes("."));
  const drafts = annotations.parameters.map(({ declaration, node, type, borrowed }, index): Draft => {
    const parameter = readParameter(source, declaration);
    const alias = topLevel[index] && documentedName(topLevel[index]);
    // In JavaScript the checker gives a pattern the type of the tag in its position, even if that tag is about one of its keys.
    const isOfKey = !!parameter.pattern && namesOf(parameter).includes(alias!);
    const read = type && !(isOfKey && source.isJavaScript) ? shapes.read(type) : ANY;
    // `...args: never[]` is how a function says that it stands for any function.
    let shape = parameter.rest && read.kind === "array" && read.element.kind === "never" ? ANY : read;
    // A function that is typed by a signature may be called with more arguments than that lists.
    if (borrowed && parameter.rest && shape.kind === "tuple") shape = { ...shape, rest: shape.rest ?? ANY };
    return { parameter, declaration, shape, written: !!node, alias: parameter.pattern && !isOfKey ? alias : undefined };
  });

  const change = (tag: Tag, target: string, update: (part: Shape, draft: Draft, path: Path) => Shape): void => {
    const place = locate(drafts, target);
    const shape = place && putAt(place.draft.shape, place.path, (part) => update(part, place.draft, place.path));
    if (shape) return void Object.assign(place.draft, { shape, written: true });
    const { code, message } = misnamed(tag, target, drafts);
    report(tag, code, message);
  };

  for (const [tag, { type }] of documented) {
    const shape = isParamTag(tag) ? shapes.read(type!) : ANY;
    const target = documentedName(tag);
    const place = locate(drafts, target);
    if (!holdsRule(shape) || (source.isJavaScript && place?.path.length === 0 && holdsRule(place.draft.shape)))
      continue;
    // A row's key, as in `rows[].age`, is something that only the checker follows.
    if (/^\[?[^\s=]*\[\]\./.test(typedPart(tag)!.rest) && source.isJavaScript) continue;
    change(tag, target, (part, { declaration, parameter, written }, path) => {
      const { type: text, rest } = typedPart(tag)!;
      const isOptional =
        rest[0] === "[" ||
        text.endsWith("=") ||
        (path.length ? part !== ANY && admits(part, undefined) : !!declaration.questionToken);
      const listed: Shape =
        parameter.rest && path.length === 0 && shape.kind !== "array" ? { kind: "array", element: shape } : shape;
      const own = isOptional && !(parameter.initializer && path.length === 0) ? optional(listed) : listed;
      return written && !source.isJavaScript && holdsRule(part) ? intersection([own, part]) : own;
    });
  }

  const applyTags =
    (keywords: Tag[]) =>
    (part: Shape, { declaration, alias }: Draft, path: Path) => {
      const bracketed = topLevel.some(
        (tag) => tag.text[0] === "[" && documentedName(tag) === (alias ?? source.nameOf(declaration)),
      );
      const shape = applyKeywords(part, keywords);
      return part === ANY && path.length === 0 && (bracketed || declaration.questionToken) ? optional(shape) : shape;
    };
  for (const draft of drafts) {
    const keywords = source.hasTags ? source.tags(draft.declaration).filter(bearsOnType) : [];
    for (const tag of keywords.filter(isProse)) report(tag, "ignored-tag", (ruleOf(tag) as Problem).message);
    if (!keywords.every(isProse))
      Object.assign(draft, {
        shape: applyTags(keywords)(draft.shape, draft, []),
        written: draft.written || keywords.some(isKeyword),
      });
  }
  const qualifiersOf = (target: string): Tag[] =>
    tags.map(targeted).flatMap((one) => (one.target === target && isQualifier(one.tag) ? one.tag : []));
  for (const keyword of source.hasTags ? tags.filter(isKeyword) : []) {
    const { target, tag } = targeted(keyword);
    if (!isProse(tag) || !locate(drafts, target)) change(keyword, target, applyTags([tag, ...qualifiersOf(target)]));
    // One word after a parameter's name is a value that is wrong, and several are a sentence.
    else report(keyword, /^\S+$/.test(tag.text) ? "malformed-tag" : "ignored-tag", (ruleOf(tag) as Problem).message);
  }

  for (const draft of drafts) {
    // A key with a default may be left out, whatever its type says.
    for (const path of defaultedPaths(source, draft.declaration.name, []))
      draft.shape = updateAt(draft.shape, path, optional, true);
  }
  return drafts;
}
