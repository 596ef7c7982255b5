// What a function demands of its calls.
import type ts from "typescript";
import { namesOf, type Condition, type Parameter, type Signature } from "../../contract/contract.js";
import { holdsConversion, holdsRule, holdsSecret } from "../../contract/holds.js";
import { ANY, core, intersection, unwrap, wrap, type Shape } from "../../contract/shape.js";
import type { Report } from "../../diagnostics.js";
import type { Options } from "../../options.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";
import { firstLine, isReturnsTag, type Tag } from "../tags/comments.js";
import { readCondition } from "../tags/conditions.js";
import { noNeeds, prepare } from "../values/references.js";
import type { Annotation, Annotations } from "./annotations.js";
import { choiceFor, isSwitch } from "./choice.js";
import { displayName } from "./naming.js";
import { readParameters, type Draft } from "./parameters.js";

function readWarnDefault(tags: Tag[], drafts: Draft[], report: Report): string[] {
  const defaulted = drafts.flatMap(({ parameter: { name, initializer, pattern } }) =>
    pattern
      ? pattern.bindings.filter((binding) => binding.defaulted && binding.path).map((binding) => binding.name)
      : initializer
        ? [name]
        : [],
  );
  return tags.flatMap((tag) => {
    const names = firstLine(tag.text)
      .replace(/(\/\/|\s-\s).*/, "")
      .split(/[\s,]+/)
      .filter(Boolean);
    if (names.length === 0)
      report(tag, "malformed-tag", "@warnDefault takes the names of parameters that have defaults.");
    for (const name of names.filter((one) => !defaulted.includes(one))) {
      const exists = drafts.some(({ parameter }) => namesOf(parameter).includes(name));
      report(
        tag,
        exists ? "malformed-tag" : "unknown-name",
        `@warnDefault names \`${name}\`, which ${exists ? "has no default" : "is not a parameter"}.`,
      );
    }
    return names.filter((name) => defaulted.includes(name));
  });
}

/** The type of a function's result, by its code and its `@returns` tag. */
export function readResult({ shapes }: Context, source: Source, { result, documented }: Annotations): Shape {
  const tagged = [...documented].find(([tag]) => isReturnsTag(tag))?.[1].type;
  const [coded, said] = [result.type, tagged].map((type) => (type ? shapes.read(type) : ANY)) as [Shape, Shape];
  if (!holdsRule(said) || source.isJavaScript) return coded;
  return holdsRule(coded) ? intersection([said, coded]) : said;
}

/** A generator's type tells what it yields and what it returns. `lost` says that a rule stands elsewhere in it. */
function partsOfGenerator(declared: Shape): { yields: Shape; result: Shape; lost: boolean } {
  const iterator = core(declared);
  if (iterator.kind !== "object" || !iterator.opaque || !/Iter|Generator/.test(iterator.name ?? ""))
    return { yields: ANY, result: ANY, lost: holdsRule(declared) };
  const [yields = ANY, result = ANY, sent = ANY] = iterator.unreached;
  const wrapped = (part: Shape): Shape =>
    part.kind === "any" ? part : unwrap(declared).marks.reduceRight<Shape>((inner, mark) => wrap(inner, mark), part);
  return { yields: wrapped(yields), result: wrapped(result), lost: holdsRule(sent) };
}

export function readSignature(
  context: Context,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  annotations: Annotations,
  options: Options,
  report: Report,
): Signature {
  const tags = source.hasTags ? annotations.tags : [];
  const drafts = readParameters(context, source, annotations, report);
  const names = drafts.flatMap(({ parameter }) => namesOf(parameter));
  const { guarded, wants } = choiceFor(context, source, node, names, options);
  const needs = noNeeds();
  const elsewhere = [...annotations.documented.values()].map((annotation) => annotation.node!);
  const choose = (shape: Shape, { node: own, borrowed }: Annotation, switched?: string): Shape | undefined => {
    const written = borrowed ? [...annotations.signature!.nodes] : own ? [own] : [];
    if (!wants(shape, written, switched)) return undefined;
    return prepare(context, node, shape, [...written, ...elsewhere], needs);
  };

  const parameters = drafts.map(({ parameter, declaration, shape, written }, index): Parameter => {
    if (!written) return parameter;
    const own = source.hasTags
      ? [...source.tags(declaration), ...tags.filter((tag) => firstLine(tag.text) === parameter.name)].find(isSwitch)
      : undefined;
    const chosen = choose(shape, annotations.parameters[index]!, own?.name);
    const success = chosen && unwrap(chosen).marks.find((mark) => mark.kind === "levels")?.parameter;
    if (success !== undefined && !names.includes(success)) {
      report(
        parameter.span,
        "unknown-name",
        `The type of \`${parameter.name}\` reads the parameter \`${success}\`, and there is none of that name.`,
      );
      return parameter;
    }
    return { ...parameter, secret: parameter.secret || holdsSecret(shape), declared: shape, shape: chosen };
  });

  const { node: resultNode, borrowed } = annotations.result;
  const returnsTag = [...annotations.documented.keys()].find(isReturnsTag);
  const resultSpan =
    resultNode && !borrowed && !source.isJavaScript
      ? source.span(resultNode)
      : (returnsTag ?? source.span(node.name ?? node));
  const declared = readResult(context, source, annotations);
  const { result, yields, lost } = node.asteriskToken
    ? partsOfGenerator(declared)
    : { result: declared, yields: ANY, lost: false };
  if (lost && guarded && options.returns && node.body) {
    const message =
      "Only what a generator yields and returns is checked, and only if its type is a Generator or an Iterable.";
    report(resultSpan, "unenforced-rule", message);
  }
  const chooseOutput = (shape: Shape): Shape | undefined =>
    options.returns || holdsConversion(shape) ? choose(shape, annotations.result) : undefined;

  const conditions = (name: string): Condition[] =>
    tags.flatMap((tag) => {
      const condition = tag.name === name ? readCondition(context, source, node, tag, names) : undefined;
      if (condition && "code" in condition) report(tag, condition.code, condition.message);
      return condition && !("code" in condition) && guarded ? condition : [];
    });
  const warnDefault = readWarnDefault(
    tags.filter(({ name }) => name === "warnDefault"),
    drafts,
    report,
  );
  const ensures = conditions("ensures");
  return {
    name: displayName(source, node),
    span: source.span(node),
    guarded,
    parameters,
    result: chooseOutput(result),
    yields: chooseOutput(yields),
    resultSpan,
    requires: conditions("requires"),
    ensures: options.returns ? ensures : [],
    warnDefault: guarded ? warnDefault : [],
    ...needs,
  };
}

/** Whether there is anything to generate. */
export const hasWork = ({ parameters, result, yields, requires, ensures, warnDefault }: Signature): boolean =>
  parameters.some(({ shape }) => shape) ||
  !!result ||
  !!yields ||
  requires.length + ensures.length + warnDefault.length > 0;
