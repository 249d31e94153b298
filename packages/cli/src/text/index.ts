// The report for a terminal: which entries it has, and in which order.
import {
  counted,
  countOf,
  hasEdit,
  hasFailedExpectation,
  isRanked,
  percent,
  profileNotes,
  verdicts,
  withoutSlow,
  type Explanation,
  type Ranked,
  type SlowPlace,
} from "../explanation.js";
import { groupedBy } from "../groups.js";
import {
  chainEntry,
  diagnosticEntry,
  labelled,
  likewiseEntry,
  missedEntry,
  optimizationEntry,
  renderEntries,
  slowEntry,
  verdictStyles,
  type Details,
  type Entry,
} from "./entries.js";
import { printable, type Terminal } from "./terminal.js";

/** Under a profile, a place with less of the time than this is not worth a paragraph. */
const leastShare = 0.01;

const isHot = ({ share }: Pick<Ranked, "share">): boolean => share !== undefined && share.total >= leastShare;

/** What to act on, or everything, and then the totals. */
export function renderReport(explanation: Explanation, details: Details, terminal: Terminal): string {
  const { slow, optimizations, missed, diagnostics } = explanation;
  const { all } = details;
  const chains = withoutSlow(explanation.chains);
  const listed = chains.filter((chain) => all || isHot(chain) || (hasEdit(chain) && !isRanked(explanation)));
  const places = [
    ...(all || isRanked(explanation) ? slow.map((place) => slowEntry(place, terminal)) : slowEntries(slow, terminal)),
    ...listed.map((chain) => chainEntry(chain, details, terminal)),
  ];
  const sections = [
    diagnostics.map((diagnostic) => diagnosticEntry(diagnostic, terminal)),
    isRanked(explanation) ? ranking(places, all) : places.map((entry) => ({ ...entry, share: undefined })),
    missed.map((reason) => missedEntry(reason, terminal)),
    all ? optimizations.map((optimization) => optimizationEntry(optimization, terminal)) : [],
  ];
  const hasMore = !all && (listed.length < chains.length || optimizations.length > 0);
  return joined([
    ...sections.map((entries) => renderEntries(entries, terminal)),
    ...closing(explanation, terminal),
    totals(explanation, hasMore, terminal),
  ]);
}

/** Moves cost the least, so they come last. They are all explained alike, so one line is enough after the first of a kind. */
function slowEntries(slow: readonly SlowPlace[], terminal: Terminal): Entry[] {
  const isMove = ({ code, cause }: SlowPlace): boolean => code === "quadratic-move" && !cause;
  const moves = [...groupedBy(slow.filter(isMove), ({ fix }) => fix).values()];
  return [
    ...slow.filter((place) => !isMove(place)).map((place) => slowEntry(place, terminal)),
    ...moves.flatMap((alike) => alike.map((place, i) => (i === 0 ? slowEntry : likewiseEntry)(place, terminal))),
  ];
}

/** What is printed when the report itself goes to a file. */
export function renderSummary(explanation: Explanation, terminal: Terminal): string {
  const diagnostics = explanation.diagnostics.map((diagnostic) => diagnosticEntry(diagnostic, terminal));
  return joined([
    renderEntries(diagnostics, terminal),
    ...closing(explanation, terminal),
    totals(explanation, false, terminal),
  ]);
}

function joined(sections: readonly string[]): string {
  return sections.filter((section) => section !== "").join("\n");
}

function ranking(entries: readonly Entry[], all: boolean): Entry[] {
  return entries
    .map((entry) => (all || isHot(entry) ? entry : { ...entry, paragraphs: [] }))
    .sort((a, b) => (b.share?.total ?? -1) - (a.share?.total ?? -1));
}

/** What holds for the whole project. It comes last, where it cannot scroll away. */
function closing(explanation: Explanation, terminal: Terminal): string[] {
  const { width } = terminal;
  const setup = explanation.setup.map(({ message, fix }) => [
    ...labelled("Set-up:", message, width, terminal, "yellow"),
    ...labelled("Fix:", fix, width, terminal),
  ]);
  const { wholeProgramGain: gain } = explanation;
  const offer = `"wholeProgram": true would fuse ${counted(gain, "more chain")}. It is for applications, not libraries.`;
  const option = gain > 0 ? labelled("Option:", offer, width, terminal) : [];
  return [profileLines(explanation, terminal), option, ...setup].map((lines) =>
    lines.map((line) => `${line}\n`).join(""),
  );
}

function profileLines(explanation: Explanation, terminal: Terminal): string[] {
  const { profile } = explanation;
  if (!profile) return [];
  const { paint, width } = terminal;
  const hottest = profile.hottest.map(({ name, place, share }) =>
    `${percent(share).padStart(12)}  ${printable(name)}  ${paint("cyan", printable(place))}`.trimEnd(),
  );
  const duration = `Of ${profile.milliseconds.toLocaleString("en")} ms of work, these functions take the most themselves:`;
  return [
    ...labelled("Time:", profile.message, width, terminal),
    ...(profile.code === "collections" || hottest.length === 0
      ? []
      : [...labelled("", duration, width, terminal), ...hottest]),
    ...profileNotes(explanation).flatMap((note) => labelled("Note:", note, width, terminal, "yellow")),
  ];
}

function totals(explanation: Explanation, hasMore: boolean, { paint }: Terminal): string {
  const { files, slow } = explanation;
  const chains = withoutSlow(explanation.chains);
  const counts = verdicts.map((verdict) =>
    paint(verdictStyles[verdict], `${countOf(chains, verdict).toLocaleString("en")} ${verdict}`),
  );
  const failures = explanation.chains.filter(hasFailedExpectation).length;
  const sentences = [
    `${counted(chains.length, "chain")} in ${counted(files, "file")}${chains.length > 0 ? `: ${counts.join(", ")}` : ""}.`,
    ...(slow.length > 0 ? [paint("red", `${counted(slow.length, "slow place")}.`)] : []),
    ...(hasMore ? [paint("dim", "--all lists everything.")] : []),
    ...(failures > 0 ? [paint("red", `${failures} kfuse-expect failed.`)] : []),
  ];
  return `${sentences.join(" ")}\n`;
}
