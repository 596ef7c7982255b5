// The code that runs only once a test has failed, and tells the runtime what is wrong and where.
// Each helper takes the value and its place.
import { sole } from "../../collections.js";
import { quote } from "../../contract/literals.js";
import {
  alternatives,
  core,
  isContainer,
  isNullish,
  markOn,
  unwrap,
  type Mark,
  type Shape,
} from "../../contract/shape.js";
import { words } from "../../contract/words.js";
import { traitsOf } from "../../plan/traits.js";
import { isUndefined } from "../checks/basics.js";
import { test } from "../checks/tests.js";
import { unless } from "../code.js";
import { presentMemberOf } from "../names.js";
import type { Helper } from "../output.js";
import { helperFor, type Writer } from "../writer.js";
import { breaking, failType } from "./broken.js";
import { marked } from "./calls.js";
import { contentLines, kindLines } from "./containers.js";
import { delegate, passes, type Explaining } from "./explaining.js";
import { beforeOwnWording, refinedLines } from "./rules.js";
import { spellingLines } from "./spellings.js";
import { unionLines } from "./unions.js";

/** The wrappers that the runtime must know of, and its name for each. */
const PLACE_MARKS: Partial<Record<Mark["kind"], string>> = { warn: "warning", secret: "secret", coerce: "converted" };

/** The runtime's function for a value that has failed. The one that can also warn makes a larger bundle. */
export const reporterFor = ({ output }: Writer, shape: Shape, warn = false): string =>
  output.runtime(warn || traitsOf(shape).warns ? "fail" : "refuse");

/** Tells the place what the value must be, and how a fault there is to be shown. */
function expectationLines(writer: Explaining, shape: Shape): string[] {
  const { marks, inner } = unwrap(shape);
  const isDescribed = !!markOn(shape, "describe");
  const [hint] = marks.flatMap((mark) => (mark.kind === "describe" && mark.hint ? mark.hint : []));
  const placeMarks = new Set(marks.flatMap(({ kind }) => PLACE_MARKS[kind] ?? []));

  if (writer.output.style.hidesValues) placeMarks.add("secret");
  const message = markOn(shape, "message");

  const lines = [...placeMarks].map((mark) => `at = ${marked(writer, mark)};`);
  if (!isDescribed && inner.kind === "refined") lines.push(...beforeOwnWording(writer, inner));
  lines.push(`at.expect(${quote(words(shape))}${hint ? `, ${quote(hint)}` : ""});`);
  if (isDescribed && alternatives(inner).some(isContainer)) lines.push("at.worded = true;");
  if (message) lines.push(`at.message = at.message || ${quote(message.text)};`);
  if (inner.kind === "never") lines.push("at.closed = true;");
  lines.push(...spellingLines(shape));
  if (traitsOf(shape).secret && !markOn(shape, "secret")) lines.push("at.hidden = true;");
  return lines;
}

/** Gives the warning for a value that stands where none should. */
function deprecationLines(writer: Writer, shape: Shape): string[] {
  const mark = markOn(shape, "deprecated");
  if (!mark) return [];
  return unless(
    isUndefined(writer, "value"),
    `const given = ${marked(writer, "warning")};`,
    `given.expect("left out"${mark.hint ? `, ${quote(mark.hint)}` : ""});`,
    'given.fail("deprecated");',
  );
}

function helperLines(writer: Explaining, shape: Shape, helper: Helper): string[] {
  const { inner } = unwrap(shape);
  // An optional value that is present is explained by another helper, in the same words.
  const present = shape.kind === "union" ? presentMemberOf(shape) : undefined;
  const isWordedThere = !!present && isContainer(core(present)) && words(present) === words(shape);
  const lines = [...(isWordedThere ? [] : expectationLines(writer, shape)), ...deprecationLines(writer, shape)];
  if (traitsOf(shape).countsSteps) lines.push(`if (${writer.output.runtime("wasSeen")}(at, ${helper.name})) return;`);
  // A shape that notes its visits must do so in one helper, whatever wraps it.
  const needsOwnHelper = inner !== shape && traitsOf(inner).countsSteps;
  return [...lines, ...(needsOwnHelper ? [delegate(writer, inner)] : faultLines(writer, inner))];
}

const explaining = (writer: Writer): Explaining => ({
  ...writer,
  explainer(shape) {
    return explainer(this, shape);
  },
  faultLines(shape) {
    return faultLines(this, shape);
  },
});

/** The name of the helper that explains a shape. It leaves out a tag only if every caller knows that to be right. */
export function explainer(writer: Writer, shape: Shape): string {
  const job = { verb: "explain", parameters: "value, at" };
  const helper = helperFor({ ...writer, lenient: false, thorough: true }, shape, job, (inside, self) =>
    helperLines(explaining({ ...inside, knownKey: sole([...self.knownKeys!]) }), shape, self),
  );
  helper.knownKeys ??= new Set([writer.knownKey]);
  if (!helper.knownKeys.has(writer.knownKey)) {
    helper.knownKeys.add(writer.knownKey);
    writer.output.revise(helper);
  }
  return helper.name;
}

/** Each member of an intersection is explained only if those before it pass. A later one may allow fewer tags than the first. */
const intersectionLines = (writer: Explaining, members: Shape[]): string[] =>
  members.flatMap((one, index) => [
    delegate(index === 0 ? writer : { ...writer, knownKey: undefined }, one),
    ...(index < members.length - 1 ? unless(passes(writer, one), "return;") : []),
  ]);

/** The statements that find the faults of `value`. */
function faultLines(writer: Explaining, shape: Shape): string[] {
  if (isContainer(shape)) return [...kindLines(writer, shape), ...contentLines(writer, shape)];
  if (shape.kind === "refined") return refinedLines(writer, shape);
  if (shape.kind === "union") return unionLines(writer, shape);
  if (shape.kind === "all") return intersectionLines(writer, shape.members);
  const isChoice = shape.kind === "literal" && !isNullish(shape);
  const refusal = isChoice ? `${breaking(["const", { value: shape.value }])}.fail("choice");` : failType(shape);
  return unless(test(writer, shape, "value"), refusal);
}
