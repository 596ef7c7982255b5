// The tags of a linked package count, as it is the user's own code. Once it is installed, they may not.
import { dirname } from "node:path";
import { memoized } from "../collections.js";
import { manifestAt } from "../disk/manifests.js";
import { findUp } from "../disk/folders.js";
import { hasTagsRead } from "../disk/packages.js";
import type { Report } from "../diagnostics.js";
import { isInstalled, isOwn, isWithin } from "../paths.js";
import type { Context } from "../read/context.js";
import type { Reader } from "../read/reader.js";
import type { Source } from "../read/source.js";

const filesWithTags = memoized((context: Context): string[] =>
  context.checker.files().filter((path) => isOwn(path) && context.source(path)?.shadow.tags.size),
);

export function findLinkedTags({ context, options }: Reader, source: Source, report: Report): void {
  for (const [specifier, module] of context.modules(source)) {
    const text = source.specifierOf(specifier);
    const file = context.fileOf(module);
    const manifest = file && !isInstalled(file) && !text.startsWith(".") && findUp(dirname(file), "package.json");
    if (!manifest || isWithin(source.path, dirname(manifest))) continue;
    const name = String(manifestAt(manifest).name);
    const isLinked = `${text}/`.startsWith(`${name}/`);
    if (!isLinked || hasTagsRead(dirname(manifest), options.tagsFrom, name)) continue;
    if (!filesWithTags(context).some((path) => isWithin(path, dirname(manifest)))) continue;
    const message =
      `The tags in ${name} count only while it is linked, so a build that installs it would lose their rules. ` +
      `Add "${name}" to the option "tagsFrom".`;
    report(source.span(specifier), "unenforced-rule", message);
  }
}
