import {
  counted,
  countOf,
  hasFailedExpectation,
  isQuadratic,
  placeOf,
  verdicts,
  type Chain,
  type Diagnostic,
  type Explanation,
  type Optimization,
  type Reason,
  type Verdict,
} from "../explanation.js";
import { codeFrame } from "./frame.js";
import { printable, widthOf, wrapped, type Style, type Terminal } from "./terminal.js";

const verdictStyles: Record<Verdict, Style> = { "one pass": "green", "several passes": "yellow", runtime: "magenta" };
const indent = "    ";
const underLabel = " ".repeat("Reason: ".length);
const maxProseWidth = 100;
const maxExcerpt = 60;

/** What is shown of every chain, beside its verdict. */
export interface Details {
  readonly emit: boolean;
  readonly passes: boolean;
}

/** One line for each chain that is one pass, and a paragraph for each other one. */
export function renderChains(chains: readonly Chain[], { emit, passes }: Details, terminal: Terminal): string {
  const placeWidths = new Map<string, number>();
  for (const { at } of chains) placeWidths.set(at.file, Math.max(placeWidths.get(at.file) ?? 0, placeOf(at).length));
  let text = "";
  let wasLong = false;
  for (const chain of chains) {
    const paragraphs = [
      ...chain.reasons.map((reason) => reasonLines(reason, terminal)),
      ...(passes ? [chain.passes.split(/\r?\n/).map(printable)] : []),
      ...(emit ? [comparison(chain, terminal)] : []),
    ];
    const isLong = paragraphs.length > 0;
    if (text !== "" && (isLong || wasLong)) text += "\n";
    text += `${heading(chain, placeWidths.get(chain.at.file) ?? 0, terminal)}\n`;
    text += paragraphs.map((lines) => lines.map((line) => `${(indent + line).trimEnd()}\n`).join("")).join("\n");
    wasLong = isLong;
  }
  return text && `${text}\n`;
}

/** One line for each: its place, its kind, and the start of its code. */
export function renderOptimizations(optimizations: readonly Optimization[], { paint }: Terminal): string {
  const lines = optimizations.map(({ at, code, source }) => {
    const [first = "", ...rest] = source.split("\n");
    const excerpt = first.length > maxExcerpt || rest.length > 0 ? `${first.slice(0, maxExcerpt)}...` : first;
    return `${paint("cyan", placeOf(at))}  ${paint("green", code)}  ${paint("dim", printable(excerpt))}\n`;
  });
  return lines.length > 0 ? `${lines.join("")}\n` : "";
}

function heading(chain: Chain, placeWidth: number, { paint }: Terminal): string {
  const parts = [
    paint("cyan", placeOf(chain.at).padEnd(placeWidth)),
    isQuadratic(chain) ? paint("red", "quadratic") : paint(verdictStyles[chain.verdict], chain.verdict),
    paint("dim", chain.operations.join(" > ")),
  ];
  return [...parts, ...(hasFailedExpectation(chain) ? [paint("red", "kfuse-expect failed")] : [])].join("  ");
}

function reasonLines({ at, cause, message, fix, code }: Reason, terminal: Terminal): string[] {
  const { paint } = terminal;
  const room = terminal.width - indent.length;
  return [
    ...codeFrame(at, terminal),
    ...labelled("Reason:", `${message} [${code}]`, room, terminal),
    ...(cause
      ? [
          labelOf("Cause:", terminal) + paint("cyan", placeOf(cause)),
          ...codeFrame(cause, terminal).map((line) => underLabel + line),
        ]
      : []),
    ...labelled("Fix:", fix, room, terminal),
  ];
}

function labelOf(label: string, { paint }: Terminal, style: Style = "bold"): string {
  return paint(style, label) + underLabel.slice(label.length);
}

/** Prose beside its label, in lines that are short enough to read. */
function labelled(label: string, prose: string, room: number, terminal: Terminal, style?: Style): string[] {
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

function diagnosticLines({ severity, code, message, fix, at }: Diagnostic, terminal: Terminal): string[] {
  const { paint, width } = terminal;
  const room = width - indent.length;
  const label = paint(severity === "error" ? "red" : "yellow", severity);
  const title = at ? `${paint("cyan", placeOf(at))}  ${label}` : label;
  if (!at || !fix) return [title, ...wrapped(printable(message), Math.min(room, maxProseWidth))];
  return [
    title,
    ...codeFrame(at, terminal),
    ...labelled("Reason:", `${message} [${code}]`, room, terminal),
    ...labelled("Fix:", fix, room, terminal),
  ];
}

/** Errors, warnings and the totals. They come last, where they cannot scroll away. */
export function renderSummary({ files, chains, diagnostics, setup }: Explanation, terminal: Terminal): string {
  const { paint, width } = terminal;
  const problems = [
    ...diagnostics.map((diagnostic) => diagnosticLines(diagnostic, terminal).join(`\n${indent}`)),
    ...setup.map(({ message, fix }) =>
      [...labelled("Set-up:", message, width, terminal, "yellow"), ...labelled("Fix:", fix, width, terminal)].join(
        "\n",
      ),
    ),
  ];
  const shares = verdicts.map((verdict) =>
    paint(verdictStyles[verdict], `${countOf(chains, verdict).toLocaleString("en")} ${verdict}`),
  );
  const failures = chains.filter(hasFailedExpectation).length;
  const totals = `${counted(chains.length, "chain")} in ${counted(files, "file")}${chains.length > 0 ? `: ${shares.join(", ")}` : ""}.`;
  return `${[...problems, failures > 0 ? `${totals} ${paint("red", `${failures} kfuse-expect failed.`)}` : totals].join("\n\n")}\n`;
}
