// The edits for `arbitrary` and `testContract`. Each call stays, and is given a helper's description of the types.
import type { Parameter } from "../../../testing/recipe.js";
import type { FormContract, TestContract } from "../../contract/contract.js";
import { quote } from "../../contract/literals.js";
import { markOn } from "../../contract/shape.js";
import { words } from "../../contract/words.js";
import type { Report } from "../../diagnostics.js";
import { RecipePlanner, type PlannedPart } from "../../plan/recipes.js";
import { dataCode, indent, Verbatim } from "../code.js";
import type { Edit } from "../edits.js";
import { pascal } from "../names.js";
import { helperFor, scopeOf, type Writer } from "../writer.js";
import { verdictHelper } from "./forms.js";

function partCode(writer: Writer, { form, demands, tested }: PlannedPart): string {
  // A value that is made must pass for every element, so nothing is sampled.
  const accepts = tested && [new Verbatim(verdictHelper({ ...writer, thorough: true }, tested)), words(tested)];
  return dataCode({ ...form, ...(demands.length > 0 && { demands }), ...(accepts && { accepts }) });
}

const recipeLines = (writer: Writer, { parts }: RecipePlanner): string[] =>
  indent(parts.map((part) => `${partCode(writer, part)},`));

export function describeType(
  writer: Writer,
  { shape, span, callee, arguments: given }: FormContract,
  report: Report,
): Edit[] {
  const planner = new RecipePlanner();
  planner.add(shape);
  if (planner.obstacle) {
    const message = `arbitrary() cannot make ${planner.obstacle}. Make that part with fast-check, and join the two with fc.record or map.`;
    report(span, "cannot-generate", message);
    return [];
  }
  const job = { verb: "recipeFor", parameters: "" };
  const { name } = helperFor(writer, shape, job, (inside) => ["return [", ...recipeLines(inside, planner), "];"]);
  return [{ kind: "expression", span, parts: [callee, given ? `(${name}())` : `.bind(null, ${name}())`] }];
}

/** What `testContract` is told of each parameter. Those whose values can be made are added to the planner. */
function describeParameters({ parameters, span }: TestContract, planner: RecipePlanner, report: Report): Parameter[] {
  return parameters.map(({ name, shape, rest, pattern, isSupplied }) => {
    // The parameters share one recipe, so each is tried alone before it goes in.
    const obstacle = RecipePlanner.obstacleTo(shape);
    if (obstacle && !isSupplied) {
      const message = `testContract() cannot make ${obstacle} for \`${name}\`. Give it an arbitrary, as in { arbitraries: { ${pattern ? quote(name) : name}: … } }.`;
      report(span, "cannot-generate", message);
    }
    const success = parameters.findIndex((other) => other.name === markOn(shape, "levels")?.parameter);
    const keys = pattern?.array === false && new Set(pattern.bindings.flatMap(({ path }) => path?.[0] ?? []));
    return {
      name,
      ...(!obstacle && { part: planner.add(shape) }),
      ...(rest && { rest }),
      ...(keys && { keys: [...keys] as string[] }),
      ...(success >= 0 && { success }),
    };
  });
}

export function describeFunction(base: Writer, contract: TestContract, report: Report): Edit {
  const { span, callee, target, options, name, written, method, warns, unreachable } = contract;
  const lacksPredicates = unreachable.size > 0;
  const writer = { ...base, place: written, references: lacksPredicates ? undefined : contract.references };
  const planner = new RecipePlanner();
  const parameters = dataCode(describeParameters(contract, planner, report));
  const description = dataCode({
    name,
    written,
    ...(method !== undefined && { method }),
    ...(warns && { warns }),
    ...(lacksPredicates && { lacksPredicates }),
    parameters: new Verbatim("parameters"),
    recipe: new Verbatim("recipe"),
  });
  const lines = [
    `const parameters = ${parameters};`,
    "const recipe = [",
    ...recipeLines(writer, planner),
    "];",
    `return ${description};`,
  ];
  const scope = scopeOf([...(writer.references?.values() ?? [])]);
  const definition = {
    key: JSON.stringify([lines, scope]),
    names: [`contractOf${pascal(written)}`],
    parameters: "",
    scope,
  };
  const helper = writer.output.define(definition, () => lines);
  return { kind: "expression", span, parts: [callee, "(", target, ", ", options ?? "void 0", `, ${helper.name}())`] };
}
