// What a conversion must give a function's body even where guards only warn or are left out: a value of the right type.
import { memoized } from "../collections.js";
import { specOf } from "../contract/rules.js";
import { ANY, intersection, union, type Shape } from "../contract/shape.js";

/** A shape that needs no parser, less its rules. Of a container, only the kind is left. */
export const withoutRules = memoized((shape: Shape): Shape => {
  switch (shape.kind) {
    case "wrap":
      return shape.mark.kind === "warn" ? ANY : withoutRules(shape.inner);
    case "refined": {
      const base = withoutRules(shape.base);
      const rules = shape.rules.filter((rule) => specOf(rule).isTypeScripts || rule.name === "validDate");
      return rules.length > 0 && base.kind !== "any" ? { ...shape, base, rules } : base;
    }
    case "instance":
      return ANY;
    case "all":
      return intersection(shape.members.map(withoutRules));
    case "union":
      return union(shape.members.map(withoutRules));
    case "object":
      return { ...shape, properties: [], indexes: [] };
    case "array":
    case "tuple":
      return { kind: "array", element: ANY, orTyped: shape.kind === "array" && !!shape.orTyped };
    case "builtin":
      return { kind: "builtin", builtin: shape.builtin, structural: !!shape.structural };
    default:
      return shape;
  }
});
