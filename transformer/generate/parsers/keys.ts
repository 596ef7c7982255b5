// Reading the keys by which a union's objects are told apart, before it is known which of them is to parse the value.
import { groupBy } from "../../collections.js";
import { codeOf } from "../../contract/expressions.js";
import { core, emptyObject, optional, union, type Property, type Shape, type Union } from "../../contract/shape.js";
import { discriminantOf, tagShapes } from "../../contract/unions.js";
import { arrangeMembers } from "../../plan/order.js";
import { isPlainObject } from "../checks/basics.js";
import { member } from "../code.js";
import { forPart, type Writer } from "../writer.js";
import { modeOfParts, type Mode } from "./mode.js";
import { placeOf } from "./places.js";
import { readerOf } from "./sources.js";

/** The values of a union's tag, as one shape. */
export function tagsOf(shape: Union): Shape {
  const tags = union(tagShapes(discriminantOf(shape)!));
  if (tags.kind === "union") arrangeMembers(tags);
  return tags;
}

/** The helper that reads these keys from a form, if the mode reads forms. */
const readerFor = (writer: Writer, properties: Property[], mode: Mode): string | undefined =>
  mode.blank && readerOf(writer, { ...emptyObject(false), properties }, { ...mode, drops: true }, false);

export const tagReaderOf = (writer: Writer, shape: Union, mode: Mode): string | undefined =>
  readerFor(forPart(writer, "tag"), [{ key: discriminantOf(shape)!.key, shape: tagsOf(shape), optional: false }], mode);

/** Code for the tag of `value`, converted. */
export function tagOf(writer: Writer, shape: Union, mode: Mode): string {
  const { key } = discriminantOf(shape)!;
  const reader = tagReaderOf(writer, shape, mode);
  return placeOf(forPart(writer, key), tagsOf(shape), modeOfParts(mode)).convert(
    member(reader ? `(${codeOf(isPlainObject(writer))} ? value : ${reader}(value))` : "value", key),
  );
}

/** The helper that reads every key that some member declares. */
export function keysReaderOf(writer: Writer, { members }: Union, mode: Mode): string | undefined {
  const declared = members.map(core).flatMap((one) => (one.kind === "object" ? one.properties : []));
  const properties = [...groupBy(declared, ({ key }) => key)].map(([key, all]) => ({
    key,
    shape: optional(union(all.map(({ shape }) => shape))),
    optional: true,
  }));
  return readerFor(forPart(writer, "keys"), properties, mode);
}
