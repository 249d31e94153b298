import { counted, countOf, hasFailedExpectation, placeOf, verdicts, type Chain, type Explanation, type Reason, type Verdict } from "../explanation.js";
import { codeFrame } from "./frame.js";
import { printable, widthOf, type Style, type Terminal } from "./terminal.js";

const verdictStyles: Record<Verdict, Style> = { "one pass": "green", "several passes": "yellow", runtime: "magenta" };
const indent = "    ";

/** One line for each chain that is one pass, and a paragraph for each other one. */
export function renderChains(chains: readonly Chain[], withEmitted: boolean, terminal: Terminal): string {
  const blocks = chains.map((chain) => {
    const paragraphs = [...chain.reasons.map((reason) => reasonLines(reason, terminal)), ...(withEmitted ? [comparison(chain, terminal)] : [])];
    const details = paragraphs.map((lines) => `${lines.map((line) => (indent + line).trimEnd()).join("\n")}\n\n`);
    return `${heading(chain, terminal)}\n${details.join("")}`;
  });
  return chains.length > 0 ? `${blocks.join("").trimEnd()}\n\n` : "";
}

function heading(chain: Chain, { paint }: Terminal): string {
  const parts = [paint("cyan", placeOf(chain.at)), paint(verdictStyles[chain.verdict], chain.verdict), paint("dim", chain.operations.join(" > "))];
  return [...parts, ...(hasFailedExpectation(chain) ? [paint("red", "kfuse-expect failed")] : [])].join("  ");
}

function reasonLines({ at, cause, message, fix, code }: Reason, terminal: Terminal): string[] {
  const { paint } = terminal;
  return [
    ...codeFrame(at, terminal),
    `${paint("bold", "Reason:")} ${printable(message)} ${paint("dim", `[${code}]`)}`,
    ...(cause ? [`${paint("bold", "Cause:")} ${paint("cyan", placeOf(cause))}`, ...codeFrame(cause, terminal)] : []),
    `${paint("bold", "Fix:")} ${printable(fix)}`,
  ];
}

/** The source and the emitted code side by side, or one above the other where they do not fit. */
function comparison({ source, emitted }: Chain, { paint, width }: Terminal): string[] {
  const left = printable(source).split("\n");
  const right = printable(emitted).split("\n");
  const widest = (lines: string[]): number => lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
  const leftWidth = widest(left);
  const divider = " | ";
  if (indent.length + leftWidth + divider.length + widest(right) > width) return [...left, paint("dim", "becomes"), ...right];
  return Array.from({ length: Math.max(left.length, right.length) }, (_, i) => {
    const line = left[i] ?? "";
    return line + " ".repeat(leftWidth - widthOf(line)) + paint("dim", divider) + (right[i] ?? "");
  });
}

/** Errors, warnings and the totals. They come last, where they cannot scroll away. */
export function renderSummary({ files, chains, diagnostics, setup }: Explanation, { paint }: Terminal): string {
  const problems = [
    ...diagnostics.map(({ severity, message, at }) => {
      const label = paint(severity === "error" ? "red" : "yellow", `${severity}:`);
      return `${at ? `${paint("cyan", placeOf(at))}  ` : ""}${label} ${printable(message)}`;
    }),
    ...setup.map(({ message, fix }) => `${paint("yellow", "Set-up:")} ${message}\n${indent}${paint("bold", "Fix:")} ${fix}`),
  ];
  const shares = verdicts.map((verdict) => paint(verdictStyles[verdict], `${countOf(chains, verdict).toLocaleString("en")} ${verdict}`));
  const failures = chains.filter(hasFailedExpectation).length;
  const totals = `${counted(chains.length, "chain")} in ${counted(files, "file")}${chains.length > 0 ? `: ${shares.join(", ")}` : ""}.`;
  return `${[...problems, failures > 0 ? `${totals} ${paint("red", `${failures} kfuse-expect failed.`)}` : totals].join("\n\n")}\n`;
}
