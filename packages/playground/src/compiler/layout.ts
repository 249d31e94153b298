// TypeScript's output has long lines and no blank ones. This makes it fit for reading in half a window.
import * as acorn from "prettier/plugins/acorn";
import * as estree from "prettier/plugins/estree";
import { format } from "prettier/standalone";
import ts from "typescript";

export const parse = (code: string): ts.SourceFile => ts.createSourceFile("main.js", code, ts.ScriptTarget.Latest);

/** Puts a blank line before each statement at the top level, except within a run of one-line statements. */
function spaced(code: string): string {
  const file = parse(code);
  const texts = file.statements.map((statement) => statement.getFullText(file));
  const isTall = (text = ""): boolean => text.trim().includes("\n");
  const blocks = texts.map((text, position) =>
    position > 0 && (isTall(text) || isTall(texts[position - 1])) ? text.replace(/^( *\/\/.*)?\n/, "$&\n") : text,
  );
  return blocks.join("") + file.endOfFileToken.getFullText(file);
}

export async function layOut(code: string): Promise<string> {
  try {
    return spaced(await format(code, { parser: "acorn", plugins: [acorn, estree], printWidth: 76 }));
  } catch {
    // TypeScript emits code that it has found fault with, such as a name that is declared twice.
    return code;
  }
}
