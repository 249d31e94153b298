import { styleText } from "node:util";

export type Style = "bold" | "dim" | "red" | "green" | "yellow" | "magenta" | "cyan";

export interface Terminal {
  readonly width: number;
  paint(style: Style, text: string): string;
}

export function terminalOf(
  stream: NodeJS.WriteStream,
  { NO_COLOR, FORCE_COLOR, COLUMNS }: NodeJS.ProcessEnv,
): Terminal {
  const hasColour =
    !NO_COLOR &&
    (FORCE_COLOR === undefined ? stream.isTTY && stream.hasColors() : !["0", "false"].includes(FORCE_COLOR));
  return {
    width: stream.columns || Number(COLUMNS) || 120,
    paint: (style, text) => (hasColour ? styleText(style, text, { validateStream: false }) : text),
  };
}

/** Source text with nothing in it that would move the cursor. */
export function printable(text: string): string {
  return text.replaceAll("\t", "    ").replace(/[^\P{Cc}\n]/gu, "\uFFFD");
}

const doubleWidth =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\u30fc\uff01-\uff60]/gu;

/** The columns that printable text takes up. */
export function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, "").replace(doubleWidth, "  ")].length;
}

/** Breaks prose at spaces, but not inside code in backticks. */
export function wrapped(prose: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of prose.match(/(?:`[^`\n]*`|\S)+/g) ?? []) {
    const longer = lines.length > 0 && `${lines.at(-1)} ${word}`;
    if (longer && widthOf(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
