// A function's parameters, each with all that its annotation and the tags say about it.
import type ts from "typescript";
import { nearest } from "../../../runtime/nearest.js";
import { namesOf, type Parameter, type Path } from "../../contract/contract.js";
import { holdsRule } from "../../contract/holds.js";
import { EACH, putAt, updateAt } from "../../contract/paths.js";
import { admits, ANY, intersection, isList, optional, presentAlternatives, type Shape } from "../../contract/shape.js";
import { didYouMean, ignoredTag, type Problem, type Report } from "../../diagnostics.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";
import { documentedName, firstLine, isMarkedOptional, isParamTag, typedPart, type Tag } from "../tags/comments.js";
import {
  applyKeywords,
  bearsOnType,
  isKeyword,
  isProse,
  ruleOf,
  targeted,
  valueReadsAsWords,
} from "../tags/keywords.js";
import { isQualifier } from "../tags/openapi-tags.js";
import type { Annotations } from "./annotations.js";
import { defaultsIn, readParameter } from "./patterns.js";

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

/** A parameter, and a path inside it. */
interface Target {
  draft: Draft;
  path: Path;
}

/** What a tag means by `n`, `options.n`, `rows[].n` or a destructured name. */
function locate(drafts: Draft[], name: string): Target | undefined {
  const [first = "", ...rest] = name.replaceAll(`${EACH}.`, `.${EACH}.`).split(".");
  for (const draft of drafts) {
    const bindings = draft.parameter.pattern?.bindings ?? [];
    const binding = bindings.find((one) => one.path && (one.name === first || one.path[0] === first));
    if (binding) return { draft, path: [...(binding.name === first ? binding.path! : [first]), ...rest] };
    if (draft.parameter.name === first || draft.alias === first) return { draft, path: rest };
  }
  return undefined;
}

/** What to say of a tag that names no parameter. It is an error only if the tag seems to be meant for inguard. */
function misnamed(tag: Tag, target: string, drafts: Draft[]): Problem {
  const names = drafts.flatMap(({ parameter }) => namesOf(parameter));
  const startsWithName = /^[\p{ID_Start}$_]/u.test(target);
  if (isKeyword(tag) && !startsWithName) {
    const message = `On a function, @${tag.name} names the parameter first, as in "@minimum n 1".`;
    const goesOnInWords = /\s\p{L}/u.test(firstLine(tag.text));
    const isMeant = names.length > 0 && !isProse(tag) && !goesOnInWords;
    return isMeant ? { code: "malformed-tag", message } : ignoredTag({ message });
  }

  const meant = nearest(target, names);
  const message = `@${tag.name} names \`${target}\`, which is not a parameter or a key of one.${didYouMean(meant)}`;
  if (!isKeyword(tag)) return { code: "unknown-name", message };
  const proper = targeted(tag).tag;
  const rule = ruleOf(proper);
  const isWellFormed = !!rule && !("code" in rule) && !valueReadsAsWords(proper);
  const looksLikeParameter = names.length > 0 && /^[a-z_$]/.test(target) && proper.text !== "";
  const couldBeName = !!meant || target.includes(".") || looksLikeParameter;
  return isWellFormed && couldBeName ? { code: "unknown-name", message } : ignoredTag({ message });
}

/** Whether a `@param` tag is written as `{...Type}`. */
const isVariadic = (tag: Tag): boolean => !!typedPart(tag)?.type.startsWith("...");

/**
 * A shape from JSDoc as that of its parameter. A rest parameter may be given the type of each argument. A function that
 * reads `arguments` may name the first of them, and give that the tag for all.
 */
function fitted(shape: Shape, { rest }: Parameter, tag: Tag | undefined): Shape {
  if (!rest) return tag && isVariadic(tag) && shape.kind === "array" ? optional(shape.element) : shape;
  const isWhole = presentAlternatives(shape).every((one) => isList(one) || one.kind === "any");
  return isWhole ? shape : { kind: "array", element: shape };
}

/** The shape that a `@param` tag gives its target, as far as that is optional or a rest parameter. */
function documentedShape(tag: Tag, shape: Shape, part: Shape, { draft, path }: Target): Shape {
  const isMarked = isMarkedOptional(tag);
  if (path.length > 0) return isMarked || (part !== ANY && admits(part, undefined)) ? optional(shape) : shape;

  const { parameter, declaration } = draft;
  if (parameter.rest || isVariadic(tag)) return fitted(shape, parameter, tag);
  // The guard comes after a default, and so never sees `undefined`.
  return (isMarked || declaration.questionToken) && !parameter.initializer ? optional(shape) : shape;
}

/** Puts together the shapes of one function's parameters. */
class ParameterReader {
  private readonly drafts: Draft[];
  /** The `@param` tags that are about a parameter, and not about a key of one. */
  private readonly paramTags: Tag[];

  constructor(
    private readonly context: Context,
    private readonly source: Source,
    private readonly annotations: Annotations,
    private readonly report: Report,
  ) {
    this.paramTags = annotations.tags.filter((tag) => isParamTag(tag) && !documentedName(tag).includes("."));
    this.drafts = annotations.parameters.map((annotation, index) => this.draftOf(annotation, this.paramTags[index]));
  }

  read(): Draft[] {
    const { source, drafts, annotations } = this;
    for (const [tag, { type }] of annotations.documented) if (isParamTag(tag)) this.applyDocumentedType(tag, type!);
    if (annotations.hasTags) {
      for (const draft of drafts) this.applyTagsOnParameter(draft);
      for (const keyword of annotations.tags.filter(isKeyword)) this.applyTagOnFunction(keyword);
    }
    for (const draft of drafts) {
      // A key with a default may be left out, whatever its type says.
      for (const { path } of defaultsIn(source, draft.declaration.name))
        draft.shape = updateAt(draft.shape, path, optional, true);
    }
    return drafts;
  }

  private draftOf(
    { declaration, node, type, contextual }: Annotations["parameters"][number],
    tag: Tag | undefined,
  ): Draft {
    const parameter = readParameter(this.source, declaration);
    const tagName = parameter.pattern && tag && documentedName(tag);
    // In JavaScript the checker gives a pattern the type of the tag in its position, even if that tag is about one of its keys.
    const isTagOfKey = tagName !== undefined && namesOf(parameter).includes(tagName);
    let shape = type && !(isTagOfKey && this.source.isJavaScript) ? this.context.shapes.read(type) : ANY;
    if (this.source.isJavaScript) {
      const ownTag = this.paramTags.find((one) => documentedName(one) === parameter.name);
      shape = fitted(shape, parameter, ownTag);
    }
    // `...args: never[]` is how a function says that it stands for any function.
    if (parameter.rest && shape.kind === "array" && shape.element.kind === "never") shape = ANY;
    // A function that is typed by a signature may be called with more arguments than that lists.
    if (parameter.rest && contextual && shape.kind === "tuple") shape = { ...shape, rest: shape.rest ?? ANY };
    return { parameter, declaration, shape, written: !!node, alias: isTagOfKey ? undefined : tagName };
  }

  /** Changes the part that a tag names, or reports that there is none. */
  private change(tag: Tag, name: string, update: (part: Shape, target: Target) => Shape): void {
    const target = locate(this.drafts, name);
    const shape = target && putAt(target.draft.shape, target.path, (part) => update(part, target));
    if (shape) {
      const isMadeUp = target.draft.shape === ANY && target.path.length > 0;
      target.draft.shape = isMadeUp && this.mayBeLeftOut(target.draft) ? optional(shape) : shape;
      target.draft.written = true;
    } else {
      const { code, message } = misnamed(tag, name, this.drafts);
      this.report(tag, code, message);
    }
  }

  private applyDocumentedType(tag: Tag, type: ts.Type): void {
    const { isJavaScript } = this.source;
    const shape = this.context.shapes.read(type);
    if (!holdsRule(shape)) return;
    const name = documentedName(tag);
    const found = locate(this.drafts, name);
    if (!found && isVariadic(tag)) {
      this.report(
        tag,
        "unenforced-rule",
        `No parameter holds these arguments, so they are not checked. Add \`...${name}\`.`,
      );
      return;
    }
    // In JavaScript the checker reads the tag too, also where it is about the key of a row.
    const isReadAlready = found?.path.length === 0 && holdsRule(found.draft.shape);
    if (isJavaScript && (isReadAlready || name.includes(EACH))) return;

    this.change(tag, name, (part, target) => {
      const documented = documentedShape(tag, shape, part, target);
      const hasOwnRules = target.draft.written && !isJavaScript && holdsRule(part);
      return hasOwnRules ? intersection([documented, part]) : documented;
    });
  }

  private mayBeLeftOut({ declaration, alias }: Draft): boolean {
    const name = alias ?? this.source.nameOf(declaration);
    const isMarked = this.paramTags.some((tag) => isMarkedOptional(tag) && documentedName(tag) === name);
    return isMarked || !!declaration.questionToken;
  }

  /** A parameter with no type takes one from its tags, and stays optional if it is marked so. */
  private withKeywords(part: Shape, keywords: Tag[], { draft, path }: Target): Shape {
    const shape = this.context.shapes.filled(applyKeywords(this.context, part, keywords));
    return part === ANY && path.length === 0 && this.mayBeLeftOut(draft) ? optional(shape) : shape;
  }

  private applyTagsOnParameter(draft: Draft): void {
    const keywords = this.source.tags(draft.declaration).filter(bearsOnType);
    for (const tag of keywords.filter(isProse)) this.report(tag, "ignored-tag", (ruleOf(tag) as Problem).message);
    if (keywords.every(isProse)) return;
    draft.shape = this.withKeywords(draft.shape, keywords, { draft, path: [] });
    draft.written ||= keywords.some(isKeyword);
  }

  private applyTagOnFunction(keyword: Tag): void {
    const { target: name, tag } = targeted(keyword);
    if (isProse(tag) && locate(this.drafts, name)) {
      // One word after a parameter's name is a value that is wrong, and several are a sentence.
      this.report(keyword, /^\S+$/.test(tag.text) ? "malformed-tag" : "ignored-tag", (ruleOf(tag) as Problem).message);
      return;
    }
    const others = this.annotations.tags.map(targeted).filter(({ target }) => target === name);
    const qualifiers = others.map((other) => other.tag).filter(isQualifier);
    this.change(keyword, name, (part, target) => this.withKeywords(part, [tag, ...qualifiers], target));
  }
}

export const readParameters = (context: Context, source: Source, annotations: Annotations, report: Report): Draft[] =>
  new ParameterReader(context, source, annotations, report).read();
