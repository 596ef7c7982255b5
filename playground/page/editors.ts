// The two editors: one for the user's code, and one that shows what is generated.
import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { javascript } from "@codemirror/lang-javascript";
import { lintGutter } from "@codemirror/lint";
import { EditorState, Prec } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { basicSetup } from "codemirror";
import type { Hover } from "../messages.js";

export interface SourceEvents {
  hover(offset: number): Promise<Hover | undefined>;
  complete(offset: number): Promise<string[]>;
  onEdit(): void;
  onMove(offset: number): void;
  onRun(): void;
}

// Tab is left to the browser, so that the keyboard can leave an editor.
const shared = (label: string) => [
  basicSetup,
  javascript({ typescript: true }),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": label }),
];

export function sourceEditor(parent: HTMLElement, events: SourceEvents): EditorView {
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
    return { from: word.from, options: names.map((label) => ({ label })), validFor: /^[\w$]*$/ };
  }
  function run(): boolean {
    events.onRun();
    return true;
  }
  const listener = EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
    if (docChanged) events.onEdit();
    if (selectionSet) events.onMove(state.selection.main.head);
  });
  return new EditorView({
    parent,
    extensions: [
      shared("Your code"),
      Prec.highest(keymap.of([{ key: "Mod-Enter", run }])),
      lintGutter(),
      hoverTooltip(tooltipAt, { hideOnChange: true }),
      autocompletion({ override: [completionsAt] }),
      listener,
    ],
  });
}

export const generatedEditor = (parent: HTMLElement): EditorView =>
  new EditorView({ parent, extensions: [shared("The code with its guards"), EditorState.readOnly.of(true)] });

export function setText(editor: EditorView, text: string): void {
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: text } });
}
