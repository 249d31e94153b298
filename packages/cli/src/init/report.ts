// What `init` prints.
import { shownPath } from "../spans.js";
import { printable, wrapped, type Terminal } from "../text/terminal.js";
import type { Change, Plan } from "./plan.js";

const linesOf = (text: string): string[] => (text === "" ? [] : text.trimEnd().split(/\r\n|\n|\r/));

/** The lines of `lines` that `others` lack. Edits only add lines or change them, so their order need not be compared. */
function missingFrom(others: readonly string[], lines: readonly string[]): [position: number, line: string][] {
  const unmatched = [...others];
  return [...lines.entries()].filter(([, line]) => {
    const match = unmatched.indexOf(line);
    if (match >= 0) unmatched.splice(match, 1);
    return match < 0;
  });
}

function renderChange({ path, before, after }: Change, isDryRun: boolean, { paint }: Terminal): string {
  const old = linesOf(before ?? "");
  const now = linesOf(after);
  const removed = missingFrom(now, old).map(([at, line]) => ({ at, text: paint("red", `  - ${printable(line)}`) }));
  const added = missingFrom(old, now).map(([at, line]) => ({
    at,
    text: paint("green", `  + ${printable(line)}`.trimEnd()),
  }));
  const lines = [...removed, ...added].sort((a, b) => a.at - b.at).map(({ text }) => text);
  const [planned, done] = before === undefined ? ["Would create", "Created"] : ["Would change", "Changed"];
  return [paint("bold", `${isDryRun ? planned : done} ${shownPath(path)}`), ...lines].join("\n");
}

function conclusion(plan: Plan, isDryRun: boolean): string {
  const hasChanges = plan.changes().length > 0;
  if (hasChanges && isDryRun) return "Nothing was written. Run it without --dry-run to make these changes.";
  if (plan.tasks.length > 0) return hasChanges ? "The rest is done." : "Nothing was changed.";
  return hasChanges ? "Done. kfuse explain --all shows what becomes of each chain." : "Nothing to change.";
}

export function renderPlan(plan: Plan, types: string | undefined, isDryRun: boolean, terminal: Terminal): string {
  const width = Math.min(terminal.width, 120);
  const prose = (text: string): string =>
    text
      .split("\n")
      .flatMap((line) => (line.startsWith(" ") ? line : wrapped(line, width)))
      .join("\n");
  const paragraphs = [
    ...(plan.tools.size > 0 ? [`Found ${new Intl.ListFormat("en-GB").format(plan.tools)}.`] : []),
    ...plan.changes().map((change) => renderChange(change, isDryRun, terminal)),
    ...(types === undefined ? [] : [prose(types)]),
    ...Array.from(plan.notes, prose),
    ...plan.tasks.flatMap(({ problem, snippet }) => [
      terminal.paint("yellow", prose(`To do: ${problem}`)),
      ...(snippet === "" ? [] : [snippet.replace(/^(?=.)/gm, "    ")]),
    ]),
    conclusion(plan, isDryRun),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}
