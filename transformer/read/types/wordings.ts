// Which of a type's rules each `Describe` and each `Message` is about: those inside it, and no others.
import type ts from "typescript";
import type { Rule } from "../../contract/shape.js";
import type { Context } from "../context.js";
import { literalsIn } from "./arguments.js";
import { scopeOf, type Brand } from "./brand-list.js";

/** A `Describe` or a `Message`, with what stands in it. */
interface Wording extends ReturnType<typeof scopeOf> {
  brand: Brand;
  text: string;
}

export interface Wordings {
  /** The `Describe` and the `Message` that stand for the value itself, where there are such. */
  wrappers: Brand[];
  /** What a rule has of its own. */
  of(rule: Brand): Pick<Rule, "described" | "message">;
}

const textOf = (context: Context, type: ts.Type): string | undefined => literalsIn(context, type)?.[0]?.toString();

/** The wrappers of one kind, innermost first. A second brand, whose name has "Scope" at its end, holds what each wraps. */
function wordingsIn(context: Context, brands: Brand[], name: string, rules: Brand[]): Wording[] {
  const scopes = brands.filter((one) => one.name === `${name}Scope`);
  return brands
    .filter((one) => one.name === name)
    .map((brand) => {
      const own = scopes.filter(({ second }) => second === brand.first).map((one) => scopeOf(context, one));
      // A type may have been made by an earlier version, or have had its text worked out.
      const inside = own.length > 0 ? own.flatMap((one) => [...one.inside]) : rules.map(({ type }) => type);
      const coversBase = own.length === 0 || own.some((one) => one.coversBase);
      return { brand, text: textOf(context, brand.first) ?? "", inside: new Set(inside), coversBase };
    });
}

export function wordingsOf(context: Context, brands: Brand[], rules: Brand[]): Wordings {
  const coversAll = ({ inside }: Wording): boolean => rules.every(({ type }) => inside.has(type));
  const descriptions = wordingsIn(context, brands, "describe", rules);
  const whole = descriptions.findLast(coversAll);
  const described = whole ?? descriptions.findLast(({ coversBase }) => coversBase) ?? descriptions.at(-1);
  const messages = wordingsIn(context, brands, "message", rules);
  const message =
    messages.findLast((one) => one.coversBase && coversAll(one)) ?? messages.findLast((one) => one.coversBase);
  return {
    wrappers: [described, message].flatMap((one) => one?.brand ?? []),
    of({ type }) {
      const own = descriptions.findLast(({ inside }) => inside.has(type));
      const hint = own && textOf(context, own.brand.second);
      const ownMessage = messages.find(({ inside }) => inside.has(type));
      return {
        ...(described && !whole && { described: { expected: own?.text, hint } }),
        ...(ownMessage !== message && { message: ownMessage?.text ?? false }),
      };
    },
  };
}
