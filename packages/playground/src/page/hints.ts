// Completions, and the type of what is under the pointer. A compiler that fails is reported where it compiles.
import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { hoverTooltip, type EditorView, type Tooltip } from "@codemirror/view";
import { compiler } from "./compiler.js";
import { element, prose } from "./dom.js";

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  // Only members are offered unasked, so that Enter after a new name does not replace it.
  if (!context.explicit && !context.matchBefore(/\.[\w$]*/)) return null;
  const position = { source: context.state.doc.toString(), offset: context.pos };
  const names = await compiler("complete", position).catch(() => []);
  const options = names.map((label) => ({ label }));
  return { from: context.matchBefore(/[\w$]*/)?.from ?? context.pos, options, validFor: /^[\w$]*$/ };
}

async function describe({ state }: EditorView, offset: number): Promise<Tooltip | null> {
  const description = await compiler("describe", { source: state.doc.toString(), offset }).catch(() => undefined);
  if (!description) return null;
  const { from, to, signature, documentation } = description;
  const dom = element("div", "hint", element("pre", "", signature), element("p", "", ...prose(documentation)));
  return { pos: from, end: to, above: true, create: () => ({ dom }) };
}

export const typeHints: Extension = [
  autocompletion({ override: [complete], icons: false }),
  hoverTooltip(describe, { hideOnChange: true }),
];
