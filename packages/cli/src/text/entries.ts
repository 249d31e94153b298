// The text for one thing that `explain` found: a heading, and paragraphs below it.
import {
  hasFailedExpectation,
  placeOf,
  shareNote,
  shareText,
  withUsefulFix,
  type Chain,
  type Diagnostic,
  type Explained,
  type Optimization,
  type Reason,
  type Share,
  type SlowPlace,
  type Span,
  type Verdict,
} from "../explanation.js";
import { ownLines } from "../spans.js";
import { codeFrame } from "./frame.js";
import { printable, widthOf, wrapped, type Style, type Terminal } from "./terminal.js";

export interface Entry {
  readonly at: Span | undefined;
  readonly share?: Share | undefined;
  /** What follows the place on the first line. */
  readonly heading: readonly string[];
  readonly paragraphs: readonly (readonly string[])[];
}

export interface Details {
  /** Whether to show what needs no action too. */
  readonly all: boolean;
  readonly emit: boolean;
  readonly passes: boolean;
}

export const verdictStyles: Record<Verdict, Style> = {
  "one pass": "green",
  "several passes": "yellow",
  runtime: "magenta",
};
const indent = "    ";
const underLabel = " ".repeat("Reason: ".length);
const maxProseWidth = 100;
const maxExcerpt = 60;

/** An entry with paragraphs has an empty line on each side. Those without stand close, in columns. */
export function renderEntries(entries: readonly Entry[], { paint }: Terminal): string {
  const placeWidths = new Map<string, number>();
  for (const { at } of entries)
    if (at) placeWidths.set(at.file, Math.max(placeWidths.get(at.file) ?? 0, placeOf(at).length));
  let text = "";
  let wasLong = false;
  for (const { at, share, heading, paragraphs } of entries) {
    const isLong = paragraphs.length > 0;
    if (text !== "" && (isLong || wasLong)) text += "\n";
    const place = at && paint("cyan", placeOf(at).padEnd(isLong ? 0 : (placeWidths.get(at.file) ?? 0)));
    const note = share && isLong ? shareNote(share) : undefined;
    const parts = [
      share && paint("bold", shareText(share).padStart(4)),
      place,
      ...heading,
      note && paint("dim", `(${note})`),
    ];
    text += `${parts.filter((part) => part !== undefined).join("  ")}\n`;
    text += paragraphs.map((lines) => lines.map((line) => `${(indent + line).trimEnd()}\n`).join("")).join("\n");
    wasLong = isLong;
  }
  return text;
}

export function chainEntry(chain: Chain, { all, emit, passes }: Details, terminal: Terminal): Entry {
  const { paint } = terminal;
  const { at, share, verdict, operations, reasons } = chain;
  const edits = reasons.filter(({ hasEdit }) => hasEdit);
  // A chain without an edit is listed only for its share, and its reasons then say why it stays as it is.
  const briefly = (edits.length > 0 ? edits : reasons).map(withUsefulFix);
  return {
    at,
    share,
    heading: [
      paint(verdictStyles[verdict], verdict),
      paint("dim", operations.join(" > ")),
      ...(hasFailedExpectation(chain) ? [paint("red", "kfuse-expect failed")] : []),
    ],
    paragraphs: [
      ...(all ? reasons : briefly).map((reason) => reasonLines(reason, terminal)),
      ...(passes ? [chain.passes.split(/\r?\n/).map(printable)] : []),
      ...(emit ? [comparison(chain, terminal)] : []),
    ],
  };
}

export function slowEntry(slow: SlowPlace, terminal: Terminal): Entry {
  const { paint } = terminal;
  const { at, share, functionName } = slow;
  const heading = [paint("red", "slow"), ...(functionName ? [paint("dim", `in ${printable(functionName)}`)] : [])];
  return { at, share, heading, paragraphs: [reasonLines(slow, terminal)] };
}

/** One line, for a slow place whose reason and fix stand above it. */
export function likewiseEntry({ at }: SlowPlace, { paint }: Terminal): Entry {
  const code = excerptOf(ownLines(at)[0]?.text ?? "");
  return { at, heading: [paint("red", "slow"), paint("dim", `likewise: ${code}`)], paragraphs: [] };
}

export function missedEntry(missed: Reason, terminal: Terminal): Entry {
  return {
    at: missed.at,
    heading: [terminal.paint("yellow", "not rewritten")],
    paragraphs: [reasonLines(missed, terminal)],
  };
}

/** One line: its kind, and the start of its code. */
export function optimizationEntry({ at, code, source }: Optimization, { paint }: Terminal): Entry {
  return { at, heading: [paint("green", code), paint("dim", excerptOf(source))], paragraphs: [] };
}

function excerptOf(source: string): string {
  const [first = "", ...rest] = source.split("\n");
  return printable(first.length > maxExcerpt || rest.length > 0 ? `${first.slice(0, maxExcerpt)}...` : first);
}

export function diagnosticEntry({ severity, code, message, fix, at }: Diagnostic, terminal: Terminal): Entry {
  const lines =
    at && code && fix
      ? reasonLines({ at, code, message, fix }, terminal)
      : wrapped(printable(message), Math.min(terminal.width - indent.length, maxProseWidth));
  return { at, heading: [terminal.paint(severity === "error" ? "red" : "yellow", severity)], paragraphs: [lines] };
}

function reasonLines({ at, loop, cause, message, fix, code }: Explained, terminal: Terminal): string[] {
  const room = terminal.width - indent.length;
  const otherPlace = (label: string, span: Span): string =>
    labelOf(label, terminal) + terminal.paint("cyan", placeOf(span));
  return [
    ...codeFrame(at, terminal),
    ...labelled("Reason:", `${message} [${code}]`, room, terminal),
    ...(loop && loop.line !== at.line
      ? [`${otherPlace("Loop:", loop)}  ${excerptOf(ownLines(loop)[0]?.text ?? "")}`]
      : []),
    ...(cause ? [otherPlace("Cause:", cause), ...codeFrame(cause, terminal).map((line) => underLabel + line)] : []),
    ...(fix ? labelled("Fix:", fix, room, terminal) : []),
  ];
}

function labelOf(label: string, { paint }: Terminal, style: Style = "bold"): string {
  return paint(style, label) + underLabel.slice(label.length);
}

/** Prose beside its label, in lines that are short enough to read. */
export function labelled(label: string, prose: string, room: number, terminal: Terminal, style?: Style): string[] {
  const lines = wrapped(printable(prose), Math.min(room - underLabel.length, maxProseWidth));
  return lines.map((line, i) => (i === 0 ? labelOf(label, terminal, style) : underLabel) + line);
}

/** The source and the emitted code side by side, or one above the other where they do not fit. */
function comparison({ source, emitted, verdict }: Chain, { paint, width }: Terminal): string[] {
  const squeezed = (code: string): string => code.replace(/\s/g, "");
  if (verdict === "runtime" && squeezed(emitted).includes(squeezed(source)))
    return [paint("dim", "The chain is emitted as written.")];
  const left = printable(source).split("\n");
  const right = printable(emitted).split("\n");
  const widest = (lines: string[]): number => lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
  const leftWidth = widest(left);
  const divider = " | ";
  if (indent.length + leftWidth + divider.length + widest(right) > width)
    return [...left, paint("dim", "becomes"), ...right];
  return Array.from({ length: Math.max(left.length, right.length) }, (_, i) => {
    const line = left[i] ?? "";
    return line + " ".repeat(leftWidth - widthOf(line)) + paint("dim", divider) + (right[i] ?? "");
  });
}
