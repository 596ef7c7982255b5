// What a function demands of its calls, under the options and the `@checked` and `@unchecked` around it.
import type ts from "typescript";
import type { Condition, References, Signature, Span } from "../contract/contract.js";
import { problemsOf } from "../contract/problems.js";
import { ANY, intersection, unwrap, type Shape } from "../contract/shape.js";
import { holdsRule, traitsOf } from "../contract/traits.js";
import { isError, type Report } from "../diagnostics.js";
import type { Options } from "../options.js";
import type { Annotations } from "./annotations.js";
import { firstLine, isReturnsTag, type Tag } from "./comments.js";
import { readCondition } from "./conditions.js";
import type { Context } from "./context.js";
import { displayName, fileTags, isExported, tagsAbout } from "./naming.js";
import { namesOf, readParameters, type Draft } from "./parameters.js";
import { addReferences } from "./references.js";
import type { Source } from "./source.js";
import { mentionsRule } from "./written.js";

const isSwitch = ({ name }: Tag): boolean => name === "checked" || name === "unchecked";

/** The nearest `@checked` or `@unchecked`. */
function switchAround(source: Source, node: ts.Node, names: string[]): string | undefined {
  if (!source.hasTags) return undefined;
  for (let around = node; around !== source.file; around = around.parent) {
    const tags =
      source.isFunction(around) || source.is(around, "ClassDeclaration", "ClassExpression")
        ? tagsAbout(source, around)
        : [];
    const found = tags.find((tag) => isSwitch(tag) && !(around === node && names.includes(firstLine(tag.text))));
    if (found) return found.name;
  }
  return fileTags(source)[0]?.name;
}

/** Gets a shape ready to generate, and reports what is wrong with it. One with an error gets no guard. */
export function settle(
  context: Context,
  site: ts.Node,
  shape: Shape,
  written: ts.Node[],
  references: References,
  report: (...problem: [Parameters<Report>[1], string]) => void,
): Shape | undefined {
  context.shapes.finish(shape);
  const problems = [...problemsOf(shape), ...addReferences(context, site, shape, written, references)];
  for (const { code, message } of problems) report(code, message);
  return problems.some(isError) ? undefined : shape;
}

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
    if (!names[0]) report(tag, "malformed-tag", "@warnDefault takes the names of parameters that have defaults.");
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
  const switched = switchAround(source, node, names);
  const guarded =
    options.mode !== "off" && switched !== "unchecked" && (options.functions === "all" || isExported(source, node));
  const references: References = new Map();
  const documentedNodes = [...annotations.documented.values()].map((annotation) => annotation.node!);

  const choose = (shape: Shape, written: ts.Node | undefined, at: Span, own = switched): Shape | undefined => {
    const wanted =
      holdsRule(shape) ||
      (written && context.shapes.isCut(shape) && mentionsRule(context, [written])) ||
      ((options.types === "all" || own === "checked") && shape.kind !== "any" && shape.kind !== "never");
    if (
      !wanted ||
      ((!guarded || own === "unchecked") && !(holdsRule(shape) && traitsOf(context.shapes.finish(shape)).converts))
    )
      return undefined;
    const where = written && !source.isJavaScript ? source.span(written) : at;
    return settle(
      context,
      node,
      shape,
      [...(written ? [written] : []), ...documentedNodes],
      references,
      (code, message) => report(where, code, message),
    );
  };

  const parameters = drafts.map(({ parameter, declaration, shape, written }, index) => {
    const own = source.hasTags
      ? [...source.tags(declaration), ...tags.filter((tag) => firstLine(tag.text) === parameter.name)].find(isSwitch)
      : undefined;
    const chosen = written ? choose(shape, annotations.parameters[index]!.node, parameter.span, own?.name) : undefined;
    const success = chosen && unwrap(chosen).marks.find((mark) => mark.kind === "levels")?.parameter;
    if (success !== undefined && !names.includes(success)) {
      report(
        parameter.span,
        "unknown-name",
        `The type of \`${parameter.name}\` reads the parameter \`${success}\`, and there is none of that name.`,
      );
      return parameter;
    }
    const secret = parameter.secret || (holdsRule(shape) && traitsOf(context.shapes.finish(shape)).secret);
    return { ...parameter, secret, ...(chosen && { shape: chosen }) };
  });

  const returnsTag = [...annotations.documented].find(([tag]) => isReturnsTag(tag));
  const [coded, documented] = [annotations.result.type, returnsTag?.[1].type].map((type) =>
    type ? context.shapes.read(type) : ANY,
  ) as [Shape, Shape];
  const returned =
    !holdsRule(documented) || source.isJavaScript
      ? coded
      : holdsRule(coded)
        ? intersection([documented, coded])
        : documented;
  const converts = holdsRule(returned) && traitsOf(context.shapes.finish(returned)).converts;
  const result =
    options.returns || converts
      ? choose(returned, annotations.result.node, returnsTag?.[0] ?? source.span(node.name ?? node))
      : undefined;
  // A generator's type is not that of what its `return` gives, and a plain function's promise is passed on untouched.
  const isHandedOn =
    node.asteriskToken || (result?.kind === "object" && result.opaque && /^Promise/.test(result.name ?? ""));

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
    ...(result && !isHandedOn && { result }),
    requires: conditions("requires"),
    ensures: options.returns ? ensures : [],
    warnDefault: guarded ? warnDefault : [],
    references,
  };
}

/** Whether there is anything to generate. */
export const hasWork = ({ parameters, result, requires, ensures, warnDefault }: Signature): boolean =>
  parameters.some(({ shape }) => shape) || !!result || requires.length + ensures.length + warnDefault.length > 0;
