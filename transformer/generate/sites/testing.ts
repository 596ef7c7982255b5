// The edits for `arbitrary` and `testContract`. Each call stays, and is given a helper's description of the types.
import type { Parameter } from "../../../testing/recipe.js";
import type { FormContract, Path, TestContract } from "../../contract/contract.js";
import { quote } from "../../contract/literals.js";
import { markOn } from "../../contract/shape.js";
import { words } from "../../contract/words.js";
import type { Report } from "../../diagnostics.js";
import { openLengthsIn } from "../../plan/lengths.js";
import { RecipePlanner, type PlannedPart } from "../../plan/recipes.js";
import { dataCode, indent, Verbatim } from "../code.js";
import type { Edit } from "../edits.js";
import { pascal } from "../names.js";
import { helperFor, scopeOf, type Writer } from "../writer.js";
import { validityHelper } from "./forms.js";

function partCode(writer: Writer, { form, requirements, tested }: PlannedPart): string {
  // A value that is made must pass for every element, so nothing is sampled.
  const accepts = tested && [new Verbatim(validityHelper({ ...writer, thorough: true }, tested)), words(tested)];
  return dataCode({ ...form, ...(requirements.length > 0 && { demands: requirements }), ...(accepts && { accepts }) });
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

/** The pairs of places among the arguments that a `SameLength` ties together. */
function sameLengthsOf({ parameters }: TestContract): [Path, Path][] {
  const placeOf = (name: string): Path[] =>
    parameters.flatMap((one, index): Path[] => {
      const path = one.name === name ? [] : one.pattern?.bindings.find((binding) => binding.name === name)?.path;
      return path ? [[index, ...path]] : [];
    });
  return parameters.flatMap(({ shape }, index) =>
    openLengthsIn(shape).flatMap(({ path, other }) =>
      placeOf(other).map((place): [Path, Path] => [[index, ...path], place]),
    ),
  );
}

export function describeFunction(base: Writer, contract: TestContract, report: Report): Edit {
  const { span, callee, target, options, name, written, method, warns, unreachable } = contract;
  const lacksPredicates = unreachable.size > 0;
  const writer = { ...base, place: written, references: lacksPredicates ? undefined : contract.references };
  const planner = new RecipePlanner();
  const described = describeParameters(contract, planner, report);
  const sameLengths = sameLengthsOf(contract);
  // A list that is cut or filled up to another's length may no longer pass its own rules.
  for (const { part } of described) if (sameLengths.length > 0 && part !== undefined) planner.testWhole(part);
  const description = dataCode({
    name,
    written,
    ...(method !== undefined && { method }),
    ...(sameLengths.length > 0 && { sameLengths }),
    ...(warns && { warns }),
    ...(lacksPredicates && { lacksPredicates }),
    parameters: new Verbatim("parameters"),
    recipe: new Verbatim("recipe"),
  });
  const lines = [
    `const parameters = ${dataCode(described)};`,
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
