// The parser of an intersection that is not one object: each member parses the value in turn.
import { operand } from "../../contract/expressions.js";
import type { Shape } from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { separateTest } from "../checks/tests.js";
import { unless } from "../code.js";
import { holdsElements, keepingKeys, modeOfMembers, needsParser, requiredMembers, type Mode } from "./mode.js";
import { combined, FAIL, sharingWalk, type Parsing } from "./parsing.js";
import { placeOf } from "./places.js";

/** The statements that parse the value in `name` as each member. Where keys are dropped, each that one of them declares is kept. */
function inTurn(writer: Parsing, whole: Shape, members: Shape[], mode: Mode, name: string): string[] {
  const parsed = (member: Shape, given: Mode): string => {
    const place = placeOf(writer, member, given);
    return writer.parse(place.target, place.mode, place.convert(name));
  };
  const step = (member: Shape, given: Mode): string[] => [
    `${name} = ${parsed(member, given)};`,
    ...unless(operand(name), FAIL),
  ];
  if (!mode.drops || members.length < 2) return members.flatMap((member) => step(member, mode));

  // Each member converts what the others do not declare, so keys are dropped only afterwards.
  const converting = members.filter((member) => needsParser(member, keepingKeys(mode)));
  const results = members.map((_, index) => `${name}${index + 1}`);
  return [
    ...converting.flatMap((member) => step(member, keepingKeys(mode))),
    ...members.flatMap((member, index) => [
      `const ${results[index]} = ${parsed(member, { ...mode, blank: undefined })};`,
      ...unless(operand(results[index]!), FAIL),
    ]),
    `${name} = ${results.reduce((all, one) => combined(writer, whole, all, one))};`,
  ];
}

export function intersectionLines(writer: Parsing, shape: Shape & { kind: "all" }, around: Mode): string[] {
  const mode = modeOfMembers(shape.members, around);
  const members = requiredMembers(shape.members).filter((member) => needsParser(member, mode));
  const lists = members.filter(holdsElements);
  const objects = members.filter((member) => !holdsElements(member));
  const addsMembers = shape.members.some(holdsElements) && objects.length > 0;
  const lines = addsMembers
    ? [
        "let contents = value, members = value;",
        ...inTurn(writer, shape, lists, mode, "contents"),
        ...inTurn(writer, shape, objects, { ...mode, addsMembers }, "members"),
        `value = ${writer.output.runtime("withMembers")}(value, contents, members);`,
      ]
    : inTurn(writer, shape, members, mode, "value");
  const isSettled =
    members.length === shape.members.length && !mode.blank && !mode.changes && !traitsOf(shape).converts;
  const again =
    isSettled || mode.requires ? [] : unless(separateTest(sharingWalk(writer, shape), shape, "value"), FAIL);
  return [...lines, ...again, "return value;"];
}
