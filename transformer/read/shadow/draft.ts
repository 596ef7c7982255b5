// A shadow while it is being written: the file's syntax tree, and the text to add to it.
import type ts from "typescript";
import { partitionPoint } from "../../collections.js";
import { hashOf, type Span } from "../../text.js";
import type { Syntax } from "../syntax.js";
import { commentsIn, isDoc, type Tag } from "../tags/comments.js";
import { bearsOnType, isProse } from "../tags/keywords.js";
import type { Setting, Shadow } from "./types.js";

interface Insertion {
  offset: number;
  text: string;
  /** Its rank among those at the same offset. */
  rank: number;
}

/** An added text, by its span in the shadow and its offset in the original. */
type Addition = Span & { offset: number };

export class Draft {
  readonly syntax: Syntax;
  readonly isExcluded: boolean;
  readonly probes = new Map<number, string>();
  unimported: string[] = [];
  revealsParts = false;
  usesEverydayNames: boolean;
  private readonly tags = new Map<number, Tag[]>();
  private readonly insertions: Insertion[] = [];
  private parsed: ts.SourceFile | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    private readonly setting: Setting,
  ) {
    this.syntax = setting.syntax;
    this.isExcluded = setting.isExcluded(path);
    this.usesEverydayNames = setting.declaresGlobals;
  }

  /** The file is parsed only if something may have to be added to it. */
  get file(): ts.SourceFile {
    this.parsed ??= this.setting.parse(this.path, this.text);
    return this.parsed;
  }

  /** Visits the nodes that the user wrote, outer ones first. */
  walk(visit: (node: ts.Node) => boolean | void, root: ts.Node = this.file): void {
    this.syntax.walk(root, (node) => !this.syntax.isFromJsDoc(node) && visit(node));
  }

  textOf(node: ts.Node): string {
    return this.text.slice(node.getStart(this.file), node.end);
  }

  /** The doc comments just before a node. */
  docsBefore(node: ts.Node): Span[] {
    const end = node === this.file.endOfFileToken ? this.text.length : node.getStart(this.file);
    return end > node.pos ? commentsIn(this.text, node.pos, end).filter((comment) => isDoc(this.text, comment)) : [];
  }

  insert(offset: number, text: string): void {
    this.insertions.push({ offset, text, rank: this.insertions.length });
  }

  /** Puts text on both sides of a node. What is put around a node later goes inside what was put there before. */
  surround(before: string, node: ts.Node, after: string): void {
    this.insert(node.getStart(this.file), before);
    this.insertions.push({ offset: node.end, text: after, rank: -this.insertions.length });
  }

  append(line: string): void {
    this.insert(this.text.length, `\n${line}`);
  }

  /** The text to put on each side of a type for it to carry the JSON Schema words among these tags, if there are any. */
  carrying(given: Tag[]): [before: string, after: string] | undefined {
    const tags = this.isExcluded ? [] : given.filter((tag) => bearsOnType(tag) && !isProse(tag));
    if (tags.length === 0) return undefined;
    // The number depends only on what the tags say, so it cannot go stale.
    const id = parseInt(hashOf(JSON.stringify(tags.map(({ name, text }) => [name, text]))).slice(0, 12), 16);
    this.tags.set(id, tags);
    return ["__InguardTagged<", `, ${id}>`];
  }

  finish(): Omit<Shadow, "readsTags" | "hasTags"> {
    const { text: original, tags, probes, unimported, revealsParts, usesEverydayNames, isExcluded } = this;
    const added: Addition[] = [];
    let text = "";
    let copied = 0;
    for (const insertion of this.insertions.sort((a, b) => a.offset - b.offset || a.rank - b.rank)) {
      text += original.slice(copied, insertion.offset);
      copied = insertion.offset;
      added.push({ start: text.length, end: text.length + insertion.text.length, offset: copied });
      text += insertion.text;
    }
    text += original.slice(copied);
    const origin = (offset: number): number => originOf(added, offset);
    const globals = { unimported, needsGlobals: unimported.length > 0, usesGlobals: this.setting.declaresGlobals };
    return { original, text, origin, tags, probes, ...globals, revealsParts, usesEverydayNames, isExcluded };
  }
}

/** The offset in the original of an offset in the shadow. One inside added text gives the place where that was added. */
function originOf(added: Addition[], offset: number): number {
  const last = added[partitionPoint(added, ({ start }) => start < offset) - 1];
  return last ? last.offset + Math.max(0, offset - last.end) : offset;
}
