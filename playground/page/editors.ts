// The two editors: one for the user's code, and one that shows what is generated.
import {
  autocompletion,
  insertCompletionText,
  type Completion as Option,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { javascript } from "@codemirror/lang-javascript";
import { lintGutter } from "@codemirror/lint";
import { diff } from "@codemirror/merge";
import { EditorState, Prec } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { basicSetup } from "codemirror";
import type { Completion, Hover } from "../messages.js";

export interface SourceEvents {
  hover(offset: number): Promise<Hover | undefined>;
  complete(offset: number): Promise<Completion[]>;
  onEdit(): void;
  onMove(offset: number): void;
}

// Tab is left to the browser, so that the keyboard can leave an editor.
const shared = (label: string) => [
  basicSetup,
  javascript({ typescript: true }),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": label }),
];

function optionFor({ label, isOurs, importing }: Completion): Option {
  function apply(view: EditorView, _: Option, from: number, to: number): void {
    view.dispatch(insertCompletionText(view.state, label, from, to), { changes: importing ?? [] });
  }
  return { label, ...(isOurs && { boost: 99, detail: "inguard", apply }) };
}

/** A new state has nothing to undo. */
export function sourceState(doc: string, events: SourceEvents): EditorState {
  async function tooltipAt(_: EditorView, offset: number): Promise<Tooltip | null> {
    const hover = await events.hover(offset);
    if (!hover) return null;
    const dom = Object.assign(document.createElement("div"), { className: "hover", textContent: hover.text });
    return { pos: hover.from, end: hover.to, create: () => ({ dom }) };
  }
  async function completionsAt(context: CompletionContext): Promise<CompletionResult | null> {
    const word = context.matchBefore(/[\w$]*/)!;
    if (!context.explicit && !context.matchBefore(/[\w$.]/)) return null;
    const names = await events.complete(context.pos);
    return { from: word.from, options: names.map(optionFor), validFor: /^[\w$]*$/ };
  }
  const listener = EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
    if (docChanged) events.onEdit();
    if (selectionSet) events.onMove(state.selection.main.head);
  });
  return EditorState.create({
    doc,
    extensions: [
      shared("Your code"),
      // The page runs the code on this key, so the editor must not add a line.
      Prec.highest(keymap.of([{ key: "Mod-Enter", run: () => true }])),
      lintGutter(),
      hoverTooltip(tooltipAt, { hideOnChange: true }),
      autocompletion({ override: [completionsAt] }),
      listener,
    ],
  });
}

export const generatedEditor = (parent: HTMLElement): EditorView =>
  new EditorView({ parent, extensions: [shared("The code with its guards"), EditorState.readOnly.of(true)] });

/** Replaces only what differs, so that the editor stays where it was scrolled to. */
export function setText(editor: EditorView, text: string): void {
  const changes = diff(editor.state.doc.toString(), text, { scanLimit: 5000 });
  editor.dispatch({
    changes: changes.map(({ fromA, toA, fromB, toB }) => ({ from: fromA, to: toA, insert: text.slice(fromB, toB) })),
  });
}
