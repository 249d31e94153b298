// The two CodeMirror editors. Neither binds Tab, so it always moves the focus. Their colours are in style.css.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascriptLanguage, typescriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Range } from "../protocol.js";
import { typeHints } from "./hints.js";

function createEditor(parent: HTMLElement, label: string, extensions: Extension): EditorView {
  return new EditorView({
    parent,
    extensions: [
      lineNumbers(),
      highlightSpecialChars(),
      syntaxHighlighting(classHighlighter),
      EditorView.contentAttributes.of({ "aria-label": label }),
      extensions,
    ],
  });
}

export function createSourceEditor(parent: HTMLElement, onEdit: () => void): EditorView {
  // The page takes this one for Run.
  const keys = defaultKeymap.filter(({ key }) => key !== "Mod-Enter");
  return createEditor(parent, "TypeScript source", [
    typescriptLanguage,
    history(),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    lintGutter(),
    typeHints,
    keymap.of([...closeBracketsKeymap, ...keys, ...historyKeymap, ...lintKeymap]),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
  ]);
}

export function createOutputEditor(parent: HTMLElement): EditorView {
  return createEditor(parent, "Emitted JavaScript", [
    javascriptLanguage,
    EditorState.readOnly.of(true),
    // A phone shows no keyboard for it.
    EditorView.contentAttributes.of({ inputmode: "none" }),
  ]);
}

export function setText(editor: EditorView, text: string): void {
  const { doc } = editor.state;
  if (doc.toString() !== text) editor.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
}

/** The range can be from before an edit. */
export function select(editor: EditorView, { from, to }: Range): void {
  const { length } = editor.state.doc;
  editor.dispatch({ selection: { anchor: Math.min(to, length), head: Math.min(from, length) }, scrollIntoView: true });
  editor.focus();
}
