import { toolOf, type Max, type NonEmptyString, type PositiveInt } from "inguard";

/**
 * Books a table.
 * @param guests How many people will come.
 */
function book(name: NonEmptyString, at: Date, guests: PositiveInt & Max<8> = 2) {
  return `A table for ${guests}, for ${name}, at ${at.toISOString()}`;
}

const tool = toolOf(book);

console.log(tool.inputSchema["~standard"].jsonSchema.input({ target: "draft-2020-12" }));
tool.execute({ name: "", at: "tonight", guests: 12 });
