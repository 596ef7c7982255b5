// The statement that refuses a value, or warns of it, once it has failed its test or its parser.
import { namesSecret } from "../../../runtime/secrets.js";
import type { Binding } from "../../contract/contract.js";
import { quote } from "../../contract/literals.js";
import { specOf } from "../../contract/rules.js";
import { markOn, unwrap, type Mark, type Shape } from "../../contract/shape.js";
import { words } from "../../contract/words.js";
import { traitsOf } from "../../plan/traits.js";
import { Call, dataCode } from "../code.js";
import { made, type Described } from "../descriptions/describing.js";
import { describing, helperOf } from "../descriptions/descriptions.js";
import { describeScalar } from "../descriptions/rules.js";
import { presentMemberOf } from "../names.js";
import { variantOf, type Mode } from "../parsers/mode.js";
import { parsing } from "../parsers/parsers.js";
import { placeLines } from "../parsers/parsing.js";
import { placeOf } from "../parsers/places.js";
import { faultOf } from "../plain/codes.js";
import { RETURNED, throwing, THROWN, withoutValue, wordingHelper } from "../plain/faults.js";
import { finderFor, needsFinder } from "../plain/finders.js";
import { helperFor, type Writer } from "../writer.js";
import { directStart, ownErrorHelper, signal, type ErrorSite } from "./failures.js";

/** The names that an array pattern gives its elements, by index. A hole or a nested pattern has `null`. */
function elementNames(bindings: Binding[]): (string | null)[] {
  const names: (string | null)[] = [null];
  for (const { name, path } of bindings) if (path?.length === 1) names[path[0] as number] = name;
  return Array.from(names, (name) => name ?? null);
}

/** Whether a pattern calls a part a secret whose keys do not, as `[user, password]` does. */
const renamesToSecret = ({ name, path = [] }: Binding): boolean => namesSecret(name) && !namesSecret(path.join("."));

/** Code for the description of a whole value. Unless it `mayBeCall` of any length, it is a helper's name or one call around that. */
export function descriptionOf(
  given: Writer,
  shape: Shape,
  mode: Mode,
  site: Partial<ErrorSite> = {},
  mayBeCall = false,
): string {
  const { pattern, outgoing } = site;
  const isSecret = !!site.isSecret || !!pattern?.bindings.some(renamesToSecret);
  const writer = describing(given);
  const names = pattern?.array ? elementNames(pattern.bindings) : undefined;
  function describe(inside: typeof writer): Described {
    let described = inside.describe(shape, mode);
    const { showValues } = inside.output.style;
    if (showValues === false || (isSecret && !markOn(shape, "secret"))) described = made(inside, "secret", described);
    else if (showValues) described = made(inside, "revealed", described);
    if (pattern) described = made(inside, "destructured", described, names);
    return outgoing ? made(inside, "outgoing", outgoing.subject, outgoing.name, described) : described;
  }
  const described = describe(writer);
  if (
    mayBeCall ||
    !(described instanceof Call) ||
    described.given.every((one) => !(one instanceof Call) && !Array.isArray(one))
  )
    return dataCode(described);
  return helperOf(writer, shape, ["whole", variantOf(mode), !!pattern, names, outgoing, isSecret], "Argument", describe)
    .code;
}

const changesMessage = (mark: Mark): boolean =>
  mark.kind === "describe" ? !!mark.hint : mark.kind !== "checked" && mark.kind !== "problem";

/** The description of a scalar whose error needs nothing but its checks, which keeps small bundles small. */
function plainScalarOf(writer: Writer, shape: Shape): string | undefined {
  const { marks, inner } = unwrap(shape);
  const only = inner.kind === "union" ? presentMemberOf(inner) : inner;
  const [base, rules] = only?.kind === "refined" ? [only.base, only.rules] : [only, []];
  const needsMore = rules.some(
    (rule) =>
      specOf(rule).listsWords || specOf(rule).takes === "predicate" || rule.described || rule.message !== undefined,
  );
  if (
    base?.kind !== "primitive" ||
    needsMore ||
    marks.some(changesMessage) ||
    writer.output.style.errorMaker ||
    writer.output.style.showValues !== undefined
  )
    return undefined;
  return helperOf(describing(writer), shape, "scalar", "Argument", (inside) =>
    describeScalar(inside, only!, words(shape)),
  ).code;
}

/** Code for the error, with the name that a setter's parameter has. */
const withParameter = ({ output }: Writer, error: string, { parameter }: ErrorSite): string =>
  parameter ? `${output.global("Object")}.assign(${error}, ${dataCode({ argument: parameter })})` : error;

/** The helper that gives what to throw in place of an error, if that is not the error itself. */
function replacerOf(writer: Writer, site: ErrorSite): string | undefined {
  const own = ownErrorHelper(writer);
  if (!site.parameter) return own;
  const error = withParameter(writer, "error", site);
  return writer.output.defineLines(["asSetterError"], [`return ${own ? `${own}(${error})` : error};`], "error").name;
}

/** The helper that throws an error or gives a warning, if the runtime cannot do that by itself. */
function signallerOf(writer: Writer, site: ErrorSite): string | undefined {
  if (!site.parameter && (site.warn || !writer.output.style.errorMaker))
    return site.warn ? writer.output.runtime("warn") : undefined;
  const error = withParameter(writer, "error", site);
  const lines = [`if (isWarning) ${signal(writer, error, true)}`, `else ${signal(writer, error, site.warn)}`];
  return writer.output.defineLines(["signal"], lines, "error, isWarning").name;
}

function runtimeCall(
  writer: Writer,
  name: string,
  given: string[],
  handler: string | undefined,
  { call }: ErrorSite,
): string {
  const last = call ? [handler ?? "void 0", call] : [handler ?? []].flat();
  return `${writer.output.runtime(name)}(${[...given, ...last].join(", ")})`;
}

/** The call that throws for a value that has an error. */
export function refusalCall(writer: Writer, shape: Shape, value: string, site: ErrorSite, mode: Mode): string {
  const given = [site.functionName, site.argument, value, descriptionOf(writer, shape, mode, site)];
  return runtimeCall(writer, "refuse", given, replacerOf(writer, site), site);
}

/** The statement for a value that has failed its test, and so has an error or a warning. */
export function testRefusal(writer: Writer, shape: Shape, value: string, site: ErrorSite, mode: Mode): string {
  const subject = [site.functionName, site.argument, value];
  if (traitsOf(shape).warns)
    return `${runtimeCall(writer, "refuseOrWarn", [...subject, descriptionOf(writer, shape, mode, site)], signallerOf(writer, site), site)};`;
  if (site.call) return `${refusalCall(writer, shape, value, site, mode)};`;
  const scalar = !site.pattern && !site.isSecret && plainScalarOf(writer, shape);
  const error = scalar
    ? writer.output.error("ScalarGuardError", [
        ...subject,
        scalar,
        ...(site.outgoing ? [quote(site.outgoing.subject)] : []),
      ])
    : writer.output.error("ShapeGuardError", [...subject, descriptionOf(writer, shape, mode, site)]);
  return signal(writer, withParameter(writer, error, site), site.warn);
}

/** Code for a value with every part converted that can be, and nothing refused. A guard of its own must follow. */
export function bestEffortOf(given: Writer, shape: Shape, value: string): string {
  const helper = helperFor(parsing(given), shape, { verb: "convert" }, (inside) => {
    const writer = { ...inside, outermost: true };
    const place = placeOf(writer, shape, { requires: "nothing" });
    return [
      ...placeLines(writer, shape, place, { read: "value", name: "result", onFail: "return value;" }),
      "return result;",
    ];
  });
  return `${helper.name}(${value})`;
}

/** Code for the `GuardFault` of a value that has failed. Of the options of `check`, it has room for the name and the message. */
function plainFault(
  writer: Writer,
  shape: Shape,
  value: string,
  { functionName, argument, parameter, plain, call, isSecret }: ErrorSite,
): string {
  const hides = !!isSecret || writer.output.style.showValues === false;
  const found = withoutValue(writer, `${finderFor(writer, shape, RETURNED)}(${value}, [])`, hides);
  const name = call ? `(options && options.name) || ${argument}` : argument;
  const fault = `${wordingHelper(writer)}(${functionName}, ${parameter ? quote(parameter) : name}, ${plain ? quote(plain.name) : name}, ${found})`;
  if (!call) return fault;
  const lines = ["if (options && options.message) fault.message = options.message;", "return fault;"];
  return `${writer.output.defineLines(["withOwnMessage"], lines, "fault, options").name}(${fault}, options)`;
}

/** The statement with which a plain guard refuses a value, or warns of it. */
export function plainRefusal(writer: Writer, shape: Shape, value: string, site: ErrorSite): string {
  const start = directStart(writer, site);
  if (start === undefined) return signal(writer, plainFault(writer, shape, value, site), site.warn);
  if (needsFinder(shape)) return `${finderFor(writer, shape, THROWN)}(${value}, ${quote(start)});`;
  return throwing(writer, start, [], faultOf({ ...writer, outermost: traitsOf(shape).references }, shape, value));
}
