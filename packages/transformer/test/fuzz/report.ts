// Groups failures, and puts a run into words.
import type { Results } from "./campaign.js";
import { describeSettings } from "./settings.js";
import type { Failure } from "./shrink.js";

type Counts = Results["counts"];

export function addCounts(total: Counts, more: Counts): void {
  for (const [sort, count] of Object.entries(more)) total[sort] = (total[sort] ?? 0) + count;
}

const gist = (message: string): string => message.split("\n")[0]!.replace(/`[^`]*`|'[^']*'|"[^"]*"/g, "");

/** Whether a failure is likely to have the same cause as one that is shrunk already. */
export function resembles(failure: Failure, example: Failure): boolean {
  const [own, known] = [failure.comparison.difference!, example.comparison.difference!];
  if (own.kind !== known.kind) return false;
  if (known.kind === "lost comment") return failure.program.settings.path === example.program.settings.path;
  if (/diagnostic|crash|invalid output/.test(known.kind)) return gist(own.detail) === gist(known.detail);
  return [...example.program.forms].every((form) => failure.program.forms.has(form));
}

export function describeFailure({ program, comparison: { difference, emitted = "" } }: Failure): string {
  return [
    `=== ${difference!.kind} (${describeSettings(program.settings)}): ${[...program.forms].join(", ")}`,
    difference!.detail,
    "--- program",
    program.text.trim(),
    "--- emitted",
    // TypeScript's helpers come first, and are long.
    emitted.replace(/^var __\w+ = [^]*?^\}.*;\n/gm, "").trim(),
  ].join("\n");
}

export function summaryOf(counts: Counts): string {
  const of = (sort: string): number => counts[sort] ?? 0;
  const share = (sort: string): string => `${sort} ${((100 * of(sort)) / of("run")).toFixed(1)}%`;
  return [
    `${of("run")} programs run, ${of("differ")} differ. Not counted: ${of("rejected")} that are ill typed or cannot be built without kfuse.`,
    `Latitude used: ${of("skipped failure")} skipped a failure on an unused element, ${of("another error")} threw the other of two errors, ${of("missing operand")} a TypeError for a missing collection or pair.`,
    ["one pass", "several passes", "runtime", "no chain", "throw", "sent as text"].map(share).join(", "),
  ].join("\n");
}
