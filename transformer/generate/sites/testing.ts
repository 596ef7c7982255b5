// The edits for `arbitrary` and `testContract`. Each call stays, and is given a helper's description of the types.
import type { FormContract, TestContract } from "../../contract/contract.js";
import { quote } from "../../contract/literals.js";
import { unwrap, type Shape } from "../../contract/shape.js";
import { words } from "../../contract/words.js";
import type { Report } from "../../diagnostics.js";
import { RecipePlanner, type PlannedPart } from "../../plan/recipes.js";
import { test } from "../checks/tests.js";
import { and, dataCode, indent, pascal, Verbatim } from "../code.js";
import type { Edit } from "../edits.js";
import { helperFor, type Writer } from "../writer.js";

/** The test of a shape, in which nothing is sampled. */
const accepter = (writer: Writer, shape: Shape): string =>
  helperFor(writer, "accepts", !!writer.references, shape, "value", (inside) => [
    `return ${and(test({ ...inside, outermost: true, lenient: true, thorough: true }, shape, "value"))};`,
  ]).name;

function partCode(writer: Writer, { form, demands, tested }: PlannedPart): string {
  const asked = demands.filter((demand) => Object.keys(demand).length > 0);
  const accepts = tested && [new Verbatim(accepter(writer, tested)), words(tested)];
  return dataCode({ ...form, ...(asked.length > 0 && { demands: asked }), ...(accepts && { accepts }) });
}

const recipeLines = (writer: Writer, { parts }: RecipePlanner): string[] =>
  indent(parts.map((part) => `${partCode(writer, part)},`));

export function describeType(
  writer: Writer,
  { shape, span, callee, arguments: given }: FormContract,
  report: Report,
): Edit[] {
  const obstacle = RecipePlanner.obstacleTo(shape);
  if (obstacle) {
    const message = `arbitrary() cannot make ${obstacle}. Make that part with fast-check, and join the two with fc.record or map.`;
    report(span, "cannot-generate", message);
    return [];
  }
  const planner = new RecipePlanner();
  planner.add(shape);
  const { name } = helperFor(writer, "recipeFor", "", shape, "", (inside) => [
    "return [",
    ...recipeLines(inside, planner),
    "];",
  ]);
  return [{ kind: "expression", span, parts: [callee, given ? `(${name}())` : `.bind(null, ${name}())`] }];
}

export function describeFunction(base: Writer, contract: TestContract, report: Report): Edit {
  const { span, callee, target, options, name, written, method, warns, unreachable, references } = contract;
  const lacksPredicates = unreachable.size > 0;
  const writer = { ...base, hint: written, references: lacksPredicates ? undefined : references };
  const planner = new RecipePlanner();

  const parameters = contract.parameters.map(({ name: own, shape, rest, pattern, isSupplied }) => {
    const obstacle = RecipePlanner.obstacleTo(shape);
    if (obstacle && !isSupplied) {
      const message = `testContract() cannot make ${obstacle} for \`${own}\`. Give it an arbitrary, as in { arbitraries: { ${pattern ? quote(own) : own}: … } }.`;
      report(span, "cannot-generate", message);
    }
    const levels = unwrap(shape).marks.find((mark) => mark.kind === "levels");
    const success = contract.parameters.findIndex((other) => other.name === levels?.parameter);
    const keys =
      pattern && !pattern.array ? [...new Set(pattern.bindings.flatMap(({ path }) => path?.[0] ?? []))] : undefined;
    return {
      name: own,
      ...(!obstacle && { part: planner.add(shape) }),
      ...(rest && { rest }),
      ...(keys && { keys }),
      ...(success >= 0 && { success }),
    };
  });

  const about = {
    name,
    written,
    ...(method !== undefined && { method }),
    ...(warns && { warns }),
    ...(lacksPredicates && { lacksPredicates }),
  };
  const scopes = [...(writer.references?.values() ?? [])].flatMap(({ scope }) => scope ?? []);
  const helper = writer.output.define(
    `contract at ${span.start}`,
    `contractOf${pascal(written)}`,
    "",
    () => [
      `const parameters = ${dataCode(parameters)};`,
      "const recipe = [",
      ...recipeLines(writer, planner),
      "];",
      `return ${dataCode({ ...about, parameters: new Verbatim("parameters"), recipe: new Verbatim("recipe") })};`,
    ],
    scopes.sort((a, b) => b.start - a.start)[0],
  );
  return { kind: "expression", span, parts: [callee, "(", target, ", ", options ?? "void 0", `, ${helper.name}())`] };
}
