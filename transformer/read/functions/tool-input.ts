// The parameters of a function as the one object that a tool takes, with what their comments and defaults say.
import type ts from "typescript";
import type { Path, ToolContract } from "../../contract/contract.js";
import type { Notes, PlaceDocs } from "../../contract/docs.js";
import { EACH } from "../../contract/paths.js";
import { refine } from "../../contract/refine.js";
import {
  admits,
  changeBase,
  emptyObject,
  NEVER,
  optional,
  presentAlternatives,
  withoutMark,
  type Property,
  type Shape,
} from "../../contract/shape.js";
import type { Context } from "../context.js";
import { notesAt } from "../docs/comments.js";
import { notesOf, wordsOfTag } from "../docs/notes.js";
import { writtenTypesAt } from "../docs/written-types.js";
import type { Source } from "../source.js";
import { documentedName, isParamTag, type Tag } from "../tags/comments.js";
import { constantOf } from "../values/constants.js";
import type { WholeParameter } from "./passed-functions.js";
import { defaultsIn } from "./patterns.js";

/** A copy of the shape in which the property at `path` has these notes, over its own. */
function withNotes(shape: Shape, [key, ...rest]: Path, notes: Notes): Shape {
  const noted = (property: Property): Property => {
    if (rest.length > 0) return { ...property, shape: withNotes(property.shape, rest, notes) };
    const own = property.docs?.();
    return { ...property, docs: () => ({ types: own?.types ?? [], notes: { ...own?.notes, ...notes } }) };
  };
  return changeBase(shape, (base) => {
    if (base.kind === "array" && key === EACH) return { ...base, element: withNotes(base.element, rest, notes) };
    if (base.kind !== "object") return base;
    return { ...base, properties: base.properties.map((one) => (one.key === key ? noted(one) : one)) };
  });
}

function defaultNote(context: Context, declaringFile: Source, initializer: ts.Node | undefined): Notes {
  const constant = initializer && constantOf(context, declaringFile, initializer);
  return constant ? { default: [constant.value] } : {};
}

/** A parameter as a key of the input. `tags` are the function's `@param` tags. */
function propertyFor(context: Context, whole: WholeParameter, key: string, tags: Tag[]): Property {
  const { parameter, declaration } = whole;
  const declaringFile = context.sourceOf(declaration);
  // A rule that reads another parameter is left to the function's own guard.
  let shape = withoutMark(whole.shape, "levels");
  let notes = notesAt(declaringFile, declaration);
  for (const tag of tags) {
    const [first, ...path] = documentedName(tag).replaceAll(`${EACH}.`, `.${EACH}.`).split(".");
    const said = notesOf(wordsOfTag(tag), []);
    // A destructured name may be documented as if it were a parameter.
    const start = first === key ? [] : parameter.pattern?.bindings.find(({ name }) => name === first)?.path;
    if (start && start.length + path.length > 0) shape = withNotes(shape, [...start, ...path], said);
    else if (start) notes = { ...notes, ...said };
  }
  for (const { path, initializer } of defaultsIn(declaringFile, declaration.name))
    shape = withNotes(shape, path, defaultNote(context, declaringFile, initializer));

  const needsElements = presentAlternatives(shape).some((one) => one.kind === "tuple" && one.required > 0);
  if (declaration.initializer || (parameter.rest && !needsElements)) shape = optional(shape);
  const docs = (): PlaceDocs<Shape> => ({
    notes: { ...notes, ...defaultNote(context, declaringFile, declaration.initializer) },
    types: writtenTypesAt(context, context.checker.writtenType(declaration)),
  });
  return { key, shape, optional: admits(shape, undefined), docs };
}

/** A pattern has the name that its `@param` tag gives it, or else one that no other parameter has. */
function namesOf(parameters: WholeParameter[], tags: Tag[]): string[] {
  const ownTags = tags.map(documentedName).filter((name) => !name.includes("."));
  const taken = new Set(parameters.flatMap(({ parameter }) => (parameter.pattern ? [] : parameter.name)));
  return parameters.map(({ parameter: { name, pattern } }, index) => {
    if (!pattern) return name;
    const tagged = ownTags[index];
    const isNamed = tagged && !taken.has(tagged) && !pattern.bindings.some((binding) => binding.name === tagged);
    const usual = pattern.array ? "items" : "options";
    let free = isNamed ? tagged : usual;
    for (let number = 2; taken.has(free); number++) free = usual + number;
    taken.add(free);
    return free;
  });
}

/** Models take no union for a whole input, so a choice of objects stays under its parameter's name. */
function isOneObject(shape: Shape): boolean {
  const [only, ...others] = presentAlternatives(shape);
  return only?.kind === "object" && !only.opaque && others.length === 0;
}

export function toolInputOf(
  context: Context,
  whole: WholeParameter[],
  functionTags: Tag[],
): Pick<ToolContract, "input" | "inputDocs" | "parameters" | "takesObject"> {
  const tags = functionTags.filter(isParamTag);
  const names = namesOf(whole, tags);
  const properties = whole.map((one, index) => propertyFor(context, one, names[index]!, tags));
  const parameters = whole.map(({ parameter: { rest } }, index) => ({ name: names[index]!, rest }));
  const [first] = properties;
  if (first && properties.length === 1 && isOneObject(first.shape)) {
    const { notes, types } = first.docs!();
    const input = changeBase(first.shape, (one) => (one.kind === "object" ? { ...one, otherKinds: [] } : NEVER));
    const description = notes.description;
    return { input, inputDocs: { types, notes: description ? { description } : {} }, parameters, takesObject: true };
  }
  // A key that is misspelt must not pass for one that was left out.
  const input = refine({ ...emptyObject(false), properties }, { name: "exact", values: [] });
  return { input, inputDocs: { notes: {}, types: [] }, parameters, takesObject: false };
}
