// Which of a call's values may be secrets, and so must not be shown where a condition on them fails.
import type ts from "typescript";
import { namesSecret } from "../../../runtime/secrets.js";
import { namesOf, type Condition, type Path } from "../../contract/contract.js";
import { holdsSecret } from "../../contract/holds.js";
import { shapeAt } from "../../contract/paths.js";
import { alternatives, isLiteral, type Shape } from "../../contract/shape.js";
import type { Context } from "../context.js";
import { membersOf } from "../types/brand-list.js";
import type { Draft } from "./parameters.js";

/** A parameter or the result. Its shape has what JSDoc says, and its type has the members that no guard reads. */
interface Whole {
  shape: Shape;
  type: ts.Type | undefined;
}

export function isSecretInShape(shape: Shape, path: Path): boolean {
  if (!holdsSecret(shape)) return false;
  // Where the keys lead out of what the type declares, as `length` does, the last declared part decides.
  const part = shapeAt(shape, path);
  return part ? holdsSecret(part) : isSecretInShape(shape, path.slice(0, -1));
}

/** Whether a shape has only literals. */
export const isChoice = (shape: Shape | undefined): boolean => !!shape && alternatives(shape).every(isLiteral);

/** The values, less the secrets and those that are tested for being equal to one, which may be that secret mistyped. */
export function withoutSecrets<T extends { equality: unknown }>(
  secrets: T[],
  values: T[],
  nameOf: (value: T) => string,
): T[] {
  const isBesideSecret = ({ equality }: T): boolean =>
    equality !== undefined && secrets.some((one) => one.equality === equality);
  const hidden = [...secrets, ...values.filter(isBesideSecret)].map(nameOf);
  return values.filter((value) => !hidden.includes(nameOf(value)));
}

/** The types of all the members of an object, private ones and getters too. */
function memberTypesOf(context: Context, type: ts.Type): Map<ts.Symbol, ts.Type> {
  const symbols = context.ask("getPropertiesOfType", type);
  const types = symbols.length > 0 ? context.answer(context.checker.typesOfSymbols(symbols)) : [];
  return new Map(symbols.map((symbol, index) => [symbol, types[index]!]));
}

const holdsSecretType = ({ shapes }: Context, type: ts.Type): boolean => holdsSecret(shapes.read(type));

/** Whether a member of an object is a secret, even one that is private. */
const keepsSecret = (context: Context, type: ts.Type): boolean =>
  membersOf(context, type, "union").some(
    (one) =>
      isObject(context, one) &&
      [...memberTypesOf(context, one).values()].some((part) => holdsSecretType(context, part)),
  );

function isObject({ facts }: Context, type: ts.Type): boolean {
  const found = facts.of(type);
  return found.kind === "intersection" || (found.kind === "object" && found.origin !== "standard");
}

/** Whether a key of an object leads to a secret. A getter may give any that its object has, whatever its type says. */
function isSecretUnder(context: Context, type: ts.Type, key: Path[number], rest: Path): boolean {
  const symbol = context.ask("getPropertyOfType", type, String(key));
  if (!symbol) {
    const indexes = context.ask("getIndexInfosOfType", type).map((info) => context.checker.indexType(info));
    return indexes.some((part) => isSecretInType(context, part, rest));
  }
  if (symbol.flags & context.checker.enums.SymbolFlags.Accessor && keepsSecret(context, type)) return true;
  return isSecretInType(context, context.answer(context.checker.typesOfSymbols([symbol]))[0]!, rest);
}

export function isSecretInType(context: Context, type: ts.Type, path: Path): boolean {
  if (isSecretInShape(context.shapes.read(type), path)) return true;
  const [key, ...rest] = path;
  if (key === undefined) return false;
  const bound = context.ask("getBaseConstraintOfType", type) ?? type;
  return membersOf(context, bound, "union").some((one) => isSecretUnder(context, one, key, rest));
}

export class Secrets {
  constructor(
    private readonly context: Context,
    private readonly drafts: Draft[],
    private readonly result: Whole,
  ) {}

  /** The names of the parameters that may hold a secret. */
  names(): string[] {
    return this.drafts.flatMap(({ parameter }) => namesOf(parameter)).filter((name) => this.isSecret(name, []));
  }

  /** The condition, without the values that must not be shown. */
  hiddenFrom(condition: Condition, isAboutResult: boolean): Condition {
    const secrets = condition.compared.filter(({ name, path }) => this.isSecret(name, path, isAboutResult));
    const compared = withoutSecrets(secrets, condition.compared, ({ name, path }) => [name, ...path].join(".")).map(
      (one) => {
        const { whole, start } = this.locate(one.name, isAboutResult);
        return { ...one, isChoice: isChoice(start && shapeAt(whole.shape, [...start, ...one.path])) };
      },
    );
    const holdsSecretValue = ({ name }: Condition["compared"][number]): boolean => {
      const { type } = this.locate(name, isAboutResult).whole;
      return !!type && keepsSecret(this.context, type);
    };
    const readsSecret = secrets.length > 0 || compared.some(holdsSecretValue);
    return { ...condition, compared, readsSecret };
  }

  /** The value that a name stands for or is a part of, and the keys that lead to it, if those are known. */
  private locate(name: string, mayBeResult: boolean): { whole: Whole; start: Path | undefined } {
    if (mayBeResult && name === "result") return { whole: this.result, start: [] };
    const { parameter, declaration, shape } = this.drafts.find((draft) => namesOf(draft.parameter).includes(name))!;
    const whole = { shape, type: this.context.ask("getTypeAtLocation", declaration) };
    return { whole, start: parameter.pattern ? parameter.pattern.bindings.find((one) => one.name === name)!.path : [] };
  }

  private isSecret(name: string, path: Path, mayBeResult = false): boolean {
    const { whole, start } = this.locate(name, mayBeResult);
    const keys = start ? [...start, ...path] : [];
    if (namesSecret([name, ...keys].join("."))) return true;
    return isSecretInShape(whole.shape, keys) || (!!whole.type && isSecretInType(this.context, whole.type, keys));
  }
}
