// What a function requires of its calls.
import type ts from "typescript";
import { once } from "../../collections.js";
import { namesOf, type Condition, type Parameter, type Signature } from "../../contract/contract.js";
import { holdsConversion, holdsRule, holdsSameLength } from "../../contract/holds.js";
import { ANY, core, intersection, markOn, unwrap, wrap, type Shape } from "../../contract/shape.js";
import type { Report } from "../../diagnostics.js";
import type { Options } from "../../options.js";
import type { Span } from "../../text.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";
import { firstLine, isReturnsTag, isSwitch, type Tag } from "../tags/comments.js";
import { readCondition } from "../tags/conditions.js";
import { noNeeds, prepare } from "../values/references.js";
import { documentedNodes, type Annotation, type Annotations } from "./annotations.js";
import { choiceFor } from "./choice.js";
import { displayName } from "./naming.js";
import { readParameters, type Draft } from "./parameters.js";
import { givesReceiver } from "./receiver.js";
import { Secrets } from "./secrets.js";

function namesWithDefaults({ name, initializer, pattern }: Parameter): string[] {
  if (!pattern) return initializer ? [name] : [];
  return pattern.bindings.filter(({ defaulted, path }) => defaulted && path).map((binding) => binding.name);
}

/** The names that a `@warnDefault` tag lists, and that have a default. */
function readWarnDefault(tag: Tag, parameters: Parameter[], report: Report): string[] {
  const withoutRemark = firstLine(tag.text).replace(/(\/\/|\s-\s).*/, "");
  const names = withoutRemark.split(/[\s,]+/).filter(Boolean);
  if (names.length === 0)
    report(tag, "malformed-tag", "@warnDefault takes the names of parameters that have defaults.");
  const defaulted = parameters.flatMap(namesWithDefaults);
  for (const name of names.filter((one) => !defaulted.includes(one))) {
    if (parameters.flatMap(namesOf).includes(name))
      report(tag, "malformed-tag", `@warnDefault names \`${name}\`, which has no default.`);
    else report(tag, "unknown-name", `@warnDefault names \`${name}\`, which is not a parameter.`);
  }
  return names.filter((name) => defaulted.includes(name));
}

/** The type of a function's result, by its code and its `@returns` tag. */
export function readResult({ shapes }: Context, source: Source, { result, documented }: Annotations): Shape {
  const shapeOf = (type: ts.Type | undefined): Shape => (type ? shapes.read(type) : ANY);
  const inCode = shapeOf(result.type);
  const inTag = shapeOf([...documented].find(([tag]) => isReturnsTag(tag))?.[1].type);
  if (!holdsRule(inTag) || source.isJavaScript) return inCode;
  return holdsRule(inCode) ? intersection([inTag, inCode]) : inTag;
}

/** The type of what an `@ensures` sees, whether it is written or inferred. */
function resultTypeOf(context: Context, source: Source, node: ts.FunctionLikeDeclaration): ts.Type | undefined {
  const signature = context.ask("getSignatureFromDeclaration", node);
  const type = signature && context.ask("getReturnTypeOfSignature", signature);
  return type && source.has(node, "AsyncKeyword") ? context.ask("getAwaitedType", type) : type;
}

/** What a function gives. `losesRule` says that a rule stands in its type, but in neither of the two. */
interface Outputs {
  result: Shape;
  yields: Shape;
  losesRule: boolean;
}

/** A generator's type tells what it yields and what it returns. */
function outputsOfGenerator(declared: Shape): Outputs {
  const iterator = core(declared);
  if (iterator.kind !== "object" || !iterator.opaque || !/Iter|Generator/.test(iterator.name ?? ""))
    return { yields: ANY, result: ANY, losesRule: holdsRule(declared) };
  const [yields = ANY, result = ANY, sent = ANY] = iterator.unreached;
  const wrapped = (part: Shape): Shape =>
    part.kind === "any" ? part : unwrap(declared).marks.reduceRight<Shape>((inner, mark) => wrap(inner, mark), part);
  return { yields: wrapped(yields), result: wrapped(result), losesRule: holdsRule(sent) };
}

const LOST_IN_GENERATOR =
  "Only what a generator yields and returns is checked, and only if its type is a Generator or an Iterable.";

/** Where to report what is wrong with a function's result: at its type, its tag or its name. */
function resultSpanOf(source: Source, node: ts.FunctionLikeDeclaration, { result, documented }: Annotations): Span {
  if (result.node && !result.contextual && !source.isJavaScript) return source.span(result.node);
  return [...documented.keys()].find(isReturnsTag) ?? source.span(node.name ?? node);
}

/** The `@checked` or `@unchecked` that is on a parameter, or names it. */
function switchOn(source: Source, { declaration, parameter }: Draft, tags: Tag[]): string | undefined {
  if (!source.hasTags) return undefined;
  const naming = tags.filter((tag) => firstLine(tag.text) === parameter.name);
  return [...source.tags(declaration), ...naming].find(isSwitch)?.name;
}

export function readSignature(
  context: Context,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  annotations: Annotations,
  options: Options,
  report: Report,
): Signature {
  const tags = annotations.hasTags ? annotations.tags : [];
  const drafts = readParameters(context, source, annotations, report);
  const names = drafts.flatMap(({ parameter }) => namesOf(parameter));
  const { guarded, isChecked, wants } = choiceFor(context, source, node, names, options);
  const needs = noNeeds();
  const declared = readResult(context, source, annotations);
  const secrets = once(
    () => new Secrets(context, drafts, { shape: declared, type: resultTypeOf(context, source, node) }),
  );

  /** The shape, ready to be planned, if it calls for any code. */
  function choose(shape: Shape, annotation: Annotation, switched?: string): Shape | undefined {
    const own = annotation.node ? [annotation.node] : [];
    const written = annotation.contextual ? [...annotations.signature!.nodes] : own;
    if (!wants(shape, written, switched)) return undefined;
    const inTags = documentedNodes(annotations);
    return prepare(context, node, shape, [...written, ...inTags], needs);
  }
  function finishParameter(draft: Draft, index: number): Parameter {
    const { parameter, shape } = draft;
    if (!draft.written) return parameter;
    const switched = switchOn(source, draft, tags);
    const chosen = choose(shape, annotations.parameters[index]!, switched);
    const success = chosen && markOn(chosen, "levels")?.parameter;
    if (success === undefined || names.includes(success))
      return { ...parameter, declared: shape, shape: chosen, isChecked: isChecked || switched === "checked" };
    const message = `The type of \`${parameter.name}\` reads the parameter \`${success}\`, and there is none of that name.`;
    report(parameter.span, "unknown-name", message);
    return parameter;
  }
  function readReceiver(annotation: Annotation): Signature["receiver"] {
    const shape = annotation.type && guarded ? context.shapes.read(annotation.type) : ANY;
    if (!holdsRule(shape) || source.is(annotation.node, "ThisType")) return undefined;
    const typeSpan = source.span(annotation.node!);
    if (holdsConversion(shape))
      report(typeSpan, "unenforced-rule", "`this` cannot be replaced, so it is checked as it is, and not converted.");
    return { shape: choose(shape, annotation), typeSpan };
  }
  const chooseOutput = (shape: Shape): Shape | undefined =>
    options.returns || holdsConversion(shape) ? choose(shape, annotations.result) : undefined;
  const tagsNamed = (name: string): Tag[] => tags.filter((tag) => tag.name === name);
  function conditionOf(tag: Tag): Condition[] {
    const condition = readCondition(context, source, node, tag, names);
    if (!condition || !("code" in condition))
      return condition && guarded ? [secrets().hiddenFrom(condition, tag.name === "ensures")] : [];
    report(tag, condition.code, condition.message);
    return [];
  }

  const parameters = drafts.map(finishParameter);
  const resultSpan = resultSpanOf(source, node, annotations);
  const outputs = node.asteriskToken
    ? outputsOfGenerator(declared)
    : { result: givesReceiver(source, node, annotations, declared) ? ANY : declared, yields: ANY, losesRule: false };
  if (outputs.losesRule && guarded && options.returns && node.body)
    report(resultSpan, "unenforced-rule", LOST_IN_GENERATOR);
  // These are read even where they are not used, so that a mistake in one is reported.
  const warnDefault = tagsNamed("warnDefault").flatMap((tag) => readWarnDefault(tag, parameters, report));
  const ensures = tagsNamed("ensures").flatMap(conditionOf);
  const readsOthers = (shape: Shape | undefined): boolean =>
    !!shape && (!!markOn(shape, "levels") || holdsSameLength(shape));
  const showsParameters =
    warnDefault.length > 0 || [declared, ...parameters.map(({ shape }) => shape)].some(readsOthers);
  return {
    name: displayName(source, node),
    span: source.span(node),
    guarded,
    isChecked,
    setterKey: source.is(node, "SetAccessor") ? source.nameOf(node) : undefined,
    parameters,
    receiver: readReceiver(annotations.receiver),
    result: chooseOutput(outputs.result),
    yields: chooseOutput(outputs.yields),
    resultSpan,
    requires: tagsNamed("requires").flatMap(conditionOf),
    ensures: options.returns ? ensures : [],
    warnDefault: guarded ? warnDefault : [],
    secrets: showsParameters ? secrets().names() : [],
    ...needs,
  };
}

/** Whether there is anything to generate. */
export const hasWork = ({ parameters, receiver, result, yields, requires, ensures, warnDefault }: Signature): boolean =>
  parameters.some(({ shape }) => shape) ||
  !!receiver ||
  !!result ||
  !!yields ||
  requires.length + ensures.length + warnDefault.length > 0;
