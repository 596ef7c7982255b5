// Which types get a guard, under the options and the `@checked` and `@unchecked` around them.
import type ts from "typescript";
import { holdsConversion, holdsRule } from "../../contract/holds.js";
import type { Shape } from "../../contract/shape.js";
import type { Options } from "../../options.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";
import { firstLine, isSwitch, type Tag } from "../tags/comments.js";
import { mentionsRule } from "../types/written.js";
import { fileTags, tagsAbout } from "./docs.js";
import { isExported } from "./exports.js";
import { isPublic } from "./public-api.js";

/** The nearest `@checked` or `@unchecked`. One that names a parameter of `node` is about that parameter alone. */
function switchAround(source: Source, node: ts.Node, names: string[]): string | undefined {
  if (!source.hasTags) return undefined;
  for (let around = node; around !== source.file; around = around.parent) {
    if (!source.isFunction(around) && !source.isClass(around)) continue;
    const namesParameter = (tag: Tag): boolean => around === node && names.includes(firstLine(tag.text));
    const found = tagsAbout(source, around).find((tag) => isSwitch(tag) && !namesParameter(tag));
    if (found) return found.name;
  }
  return fileTags(source)[0]?.name;
}

export interface Choice {
  /** Without this, only conversions are emitted. */
  guarded: boolean;
  /** A `@checked` is on it or around it. */
  isChecked: boolean;
  /** Whether a type calls for any code. `own` is a `@checked` or `@unchecked` that is about it alone. */
  wants(shape: Shape, written: ts.Node[], own?: string): boolean;
}

/** The choice for a function that has parameters of these names, or for a field. */
export function choiceFor(context: Context, source: Source, node: ts.Node, names: string[], options: Options): Choice {
  const switched = switchAround(source, node, names);
  const isCovered = {
    all: () => true,
    exported: () => isExported(source, node),
    public: () => isPublic(context, source, node),
  }[options.functions]();
  const guarded = options.mode !== "off" && !source.shadow.isExcluded && switched !== "unchecked" && isCovered;
  const wants = (shape: Shape, written: ts.Node[], own = switched): boolean => {
    if (!guarded || own === "unchecked") return holdsConversion(shape);
    if (holdsRule(shape)) return true;
    if (options.types === "all" || own === "checked") return shape.kind !== "any" && shape.kind !== "never";
    return context.shapes.isCut(shape) && mentionsRule(context, written);
  };
  return { guarded, isChecked: switched === "checked", wants };
}
