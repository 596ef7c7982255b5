// A file's helpers as plain data, each under a digest of what it does.
import { distinctBy, groupBy } from "../collections.js";
import { bottomUp } from "../contract/graph.js";
import { compareText, hashOf, type Span } from "../text.js";
import { link, linksIn, redirect, resolveLinks } from "./links.js";

export interface WrittenHelper {
  /** What links call it. */
  name: string;
  /** A name that comes from its type alone, and not from the place that first needed it. */
  title: string;
  /** The type that it is for, in words. */
  type?: string | undefined;
  /** Its declaration. */
  code: string;
  /** The block that it must stand in, to see a name that is declared there. */
  scope?: Span | undefined;
}

export interface StoredHelper extends WrittenHelper {
  /** The other helpers that it calls. */
  calls: string[];
  /** A digest of its title, its code and all that it calls. Only one that needs none of the user's values has one. */
  digest?: string | undefined;
  /** The same for the helpers that call each other with it, or for it alone. */
  group?: string | undefined;
}

type Identity = { digest: string; group: string };

/** Makes a function that gives helpers the same digest if they have the same code and label, whatever their names. */
function identifier(
  helpers: WrittenHelper[],
  labelOf: (helper: WrittenHelper) => string,
): (helper: WrittenHelper) => Identity {
  const byName = new Map(helpers.map((helper) => [helper.name, helper]));
  const calleesOf = ({ code }: WrittenHelper): WrittenHelper[] =>
    linksIn(code).flatMap((name) => byName.get(name) ?? []);
  return bottomUp<Identity, WrittenHelper>(calleesOf, (cycle, below) => {
    const textOf = (helper: WrittenHelper, numbers?: Map<WrittenHelper, number>): string =>
      labelOf(helper) +
      resolveLinks(helper.code, (name) => {
        const callee = byName.get(name);
        return link(callee ? String(below(callee)?.digest ?? numbers?.get(callee)) : "runtime");
      });
    // A cycle is numbered from the same member, wherever it was entered.
    const texts = new Map(cycle.map((helper) => [helper, textOf(helper)]));
    const first = cycle.reduce((a, b) => (compareText(texts.get(a)!, texts.get(b)!) <= 0 ? a : b));
    const numbers = new Map([[first, 0]]);
    for (const helper of numbers.keys()) {
      for (const callee of calleesOf(helper))
        if (texts.has(callee) && !numbers.has(callee)) numbers.set(callee, numbers.size);
    }
    const group = hashOf([...numbers.keys()].map((helper) => textOf(helper, numbers)).join("\n"));
    return (helper) => ({ group, digest: hashOf(group + numbers.get(helper)!) });
  });
}

/** The helpers that these names lead to, each once. */
export function reachedFrom(names: Iterable<string>, helpers: Map<string, StoredHelper>): StoredHelper[] {
  const found = new Set([...names].flatMap((name) => helpers.get(name) ?? []));
  for (const { calls } of found) for (const name of calls) found.add(helpers.get(name)!);
  return [...found];
}

export const byName = (helpers: StoredHelper[]): Map<string, StoredHelper> =>
  new Map(helpers.map((helper) => [helper.name, helper]));

/** Keeps one of the helpers that have the same body. It gives those kept, and the name that stands for each of the others. */
export function mergeHelpers(written: WrittenHelper[]): { helpers: StoredHelper[]; renamed: Map<string, string> } {
  const bodyOf = identifier(written, ({ scope }) => JSON.stringify(scope ?? ""));
  const groups = groupBy(written, (helper) => bodyOf(helper).digest);
  const renamed = new Map(
    [...groups.values()].flatMap((group) => group.map(({ name }) => [name, group[0]!.name] as const)),
  );
  const kept = distinctBy(written, (helper) => bodyOf(helper).digest).map((helper) => ({
    ...helper,
    code: redirect(helper.code, renamed),
    calls: [] as string[],
  }));

  const helpers = byName(kept);
  for (const helper of kept)
    helper.calls = linksIn(helper.code).filter((name) => name !== helper.name && helpers.has(name));
  const needsFile = bottomUp<boolean, StoredHelper>(
    ({ calls }) => calls.map((name) => helpers.get(name)!),
    (cycle, below) => {
      const needs = cycle.some(
        ({ code, scope, calls }) =>
          scope || linksIn(code).includes("") || calls.some((name) => below(helpers.get(name)!)),
      );
      return () => needs;
    },
  );
  const identityOf = identifier(kept, ({ title }) => title);
  return {
    helpers: kept.map((helper) => (needsFile(helper) ? helper : { ...helper, ...identityOf(helper) })),
    renamed,
  };
}
