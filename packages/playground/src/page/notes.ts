// Shows the remarks and type errors, at their places in the editor and in a list.
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import type { Note, Range } from "../protocol.js";
import { byId, element, prose } from "./dom.js";
import { select } from "./editors.js";

/** What to act on comes first in the list. */
const kinds: Record<Note["kind"], { label: string; severity: Diagnostic["severity"]; rank: number }> = {
  "type-error": { label: "Type error", severity: "error", rank: 0 },
  error: { label: "Error", severity: "error", rank: 0 },
  warning: { label: "Warning", severity: "warning", rank: 1 },
  slow: { label: "Slow", severity: "warning", rank: 1 },
  left: { label: "Left as is", severity: "info", rank: 2 },
  rewritten: { label: "Rewritten", severity: "hint", rank: 2 },
};

function wordingOf({ message, fix }: Note): HTMLElement {
  return element("div", "wording", element("p", "", ...prose(message)), fix && element("p", "faint", ...prose(fix)));
}

function placeButton(editor: EditorView, range: Range, prefix: string): HTMLElement {
  const line = editor.state.doc.lineAt(range.from);
  const button = element("button", "place", `${prefix} ${line.number}:${range.from - line.from + 1}`);
  button.addEventListener("click", () => select(editor, range));
  return button;
}

function itemOf(editor: EditorView, note: Note): HTMLElement {
  const { label, severity } = kinds[note.kind];
  const heading = element(
    "div",
    "heading",
    element("span", "badge", label),
    placeButton(editor, note, "line"),
    note.loop && placeButton(editor, note.loop, "loop at"),
    note.cause && placeButton(editor, note.cause, "cause at"),
    element("span", "code", note.code),
  );
  return element("li", `note tone-${severity}`, heading, wordingOf(note));
}

/** The notes must be about the text that the editor has now. */
export function showNotes(editor: EditorView, notes: readonly Note[]): void {
  const diagnostics = notes.map((note): Diagnostic => {
    const { from, to, message, kind } = note;
    return { from, to, message, severity: kinds[kind].severity, renderMessage: () => wordingOf(note) };
  });
  editor.dispatch(setDiagnostics(editor.state, diagnostics));
  const items = notes.toSorted((a, b) => kinds[a.kind].rank - kinds[b.kind].rank).map((note) => itemOf(editor, note));
  const nothing = element("p", "empty", "Nothing to say about this code.");
  byId("notes", HTMLElement).replaceChildren(items.length > 0 ? element("ul", "", ...items) : nothing);
  byId("note-count", HTMLElement).textContent = items.length > 0 ? String(items.length) : "";
}
