// Rules and tags that are written but that no guard will carry out.
import type ts from "typescript";
import type { Signature } from "../contract/contract.js";
import { holdsRule } from "../contract/holds.js";
import type { Report } from "../diagnostics.js";
import type { Context } from "../read/context.js";
import { isSwitch } from "../read/functions/choice.js";
import { fileTags, tagsAbout } from "../read/functions/naming.js";
import type { FileReading } from "../read/reader.js";
import { holdsFunction } from "../read/shadow/tagged-types.js";
import type { Source } from "../read/source.js";
import { FUNCTION_TAGS, tagsOf, type Tag } from "../read/tags/comments.js";
import { isKeyword, ruleOf } from "../read/tags/keywords.js";
import { typedefKeywords, typedefsIn } from "../read/tags/typedefs.js";
import { rulesIn } from "./widened.js";

/** The function with a body that an overload signature belongs to. */
export function implementationOf(
  source: Source,
  overload: ts.FunctionLikeDeclaration,
): ts.FunctionLikeDeclaration | undefined {
  const { statements, members } = overload.parent as { statements?: readonly ts.Node[]; members?: readonly ts.Node[] };
  const siblings = (statements ?? members ?? []) as ts.FunctionLikeDeclaration[];
  const next = siblings
    .slice(siblings.indexOf(overload))
    .find((sibling) => sibling.kind !== overload.kind || sibling.body);
  return next?.kind === overload.kind && source.nameOf(next) === source.nameOf(overload) ? next : undefined;
}

const demandsOf = ({ parameters, result, requires, ensures }: Signature): string[][] => [
  rulesIn(result),
  [...requires, ...ensures].map(({ text }) => text),
  ...parameters.map(({ shape }) => rulesIn(shape)),
];

function checkOverloads({ source, signatures }: FileReading, report: Report): void {
  for (const [node, signature] of signatures) {
    const implementation = node.body ? undefined : implementationOf(source, node);
    if (!implementation) continue;
    const implemented = signatures.get(implementation);
    const kept = implemented ? demandsOf(implemented) : [];
    const rest = implemented?.parameters.at(-1)?.rest ? kept.at(-1) : [];
    if (demandsOf(signature).every((rules, index) => rules.every((rule) => (kept[index] ?? rest)!.includes(rule))))
      continue;
    const message = `A rule stands on this overload of ${signature.name}() but not on its implementation, which is what gets guarded. Put it there too.`;
    report(source.span(node.name ?? node), "overload-rule", message);
  }
}

/** `any & Min<1>` is `any`, and `string & Int` is `never`: the checker has dropped the rule before it can be read. */
function checkIntersections(context: Context, source: Source, report: Report): void {
  const { checker, facts, shapes } = context;
  const { intersections } = context.scan(source);
  const { Any, Never } = checker.enums.TypeFlags;
  const types = checker.run(intersections.map((node) => checker.ask("getTypeFromTypeNode", node)));
  intersections.forEach((node, index) => {
    if (!(types[index]!.flags & (Any | Never))) return;
    const members = node.types.map((member) => context.ask("getTypeFromTypeNode", member));
    const isRuled = (member: ts.Type): boolean =>
      ["intersection", "union"].includes(facts.of(member).kind) && holdsRule(shapes.read(member));
    if (!members.some(isRuled)) return;
    const message =
      types[index]!.flags & Any
        ? "A rule cannot stand on `any` or on a type that was not found, which swallow it. Name the base, or use `unknown`."
        : "These types have no value in common, so the rule among them stands on nothing.";
    report(source.span(node), "wrong-base", message);
  });
}

function checkTags(context: Context, { source, signatures }: FileReading, report: Report): void {
  const used = new Set(fileTags(source).map(({ start }) => start));
  const use = (tags: Tag[]): void => tags.forEach(({ start }) => used.add(start));
  const verify = (tags: Tag[]): void => {
    use(tags);
    for (const tag of tags) {
      const rule = ruleOf(tag);
      if (rule && "code" in rule) report(tag, rule.code, rule.message);
    }
  };
  for (const node of signatures.keys()) {
    // An abstract or ambient function has no code to put a guard in.
    if (!node.body && !implementationOf(source, node)) continue;
    use(tagsAbout(source, node));
    for (const parameter of node.parameters)
      use(source.tags(parameter).filter(({ name }) => !FUNCTION_TAGS.includes(name)));
  }
  source.walk(source.file, (node) => {
    if (source.isFromJsDoc(node)) return false;
    const isField =
      source.is(node, "PropertyDeclaration") && !holdsFunction(source, node) && !source.has(node, "StaticKeyword");
    const isAccessor = source.has(node, "AccessorKeyword");
    if (isField || isAccessor || source.is(node, "TypeAliasDeclaration", "PropertySignature"))
      verify(source.tags(node).filter(isKeyword));
    if (isAccessor) use(source.tags(node).filter(isSwitch));
    if (source.is(node, "ClassDeclaration", "ClassExpression")) use(tagsAbout(source, node).filter(isSwitch));
  });
  for (const comment of context.scan(source).docs.values()) {
    const tags = tagsOf(source.text, comment);
    for (const typedef of typedefsIn(tags)) verify([...typedefKeywords(typedef).values()].flat());
    for (const tag of tags.filter(({ start }) => !used.has(start))) {
      // JSDoc's older @requires, which names a module, may stand anywhere.
      const onFunction =
        FUNCTION_TAGS.includes(tag.name) && (tag.name !== "requires" || /^[^\r\n{]*[<>=(]/.test(tag.text));
      const where = isKeyword(tag)
        ? "a function that has a body, a parameter, a property, a field, a type alias or a typedef"
        : onFunction
          ? "a function that has a body"
          : /^(un)?checked$/.test(tag.name) && "a function, a class or the file's first comment";
      if (where) report(tag, "misplaced-tag", `@${tag.name} has no effect here. It belongs on ${where}.`);
    }
  }
}

export function findUnenforced(context: Context, reading: FileReading, report: Report): void {
  checkOverloads(reading, report);
  if (!reading.source.shadow.isExcluded) checkIntersections(context, reading.source, report);
  if (reading.source.hasTags) checkTags(context, reading, report);
}
