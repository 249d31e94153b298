import {
  counted,
  countOf,
  hasEdit,
  isRanked,
  percent,
  profileNotes,
  verdicts,
  withoutSlow,
  type Chain,
  type Explanation,
  type Ranked,
  type SetupProblem,
} from "../explanation.js";
import { groupedBy } from "../groups.js";
import { chainCard, classOf, diagnosticCard, missedCard, optimizationCard, shareBar, slowCard } from "./cards.js";
import { html, type Content } from "./markup.js";
import { style } from "./style.js";

/** One page that loads nothing and runs no script. */
export function renderHtml(explanation: Explanation): string {
  const { files, chains, slow, diagnostics, setup, missed, optimizations } = explanation;
  const shown = isRanked(explanation)
    ? explanation
    : { slow: slow.map(withoutShare), chains: chains.map(withoutShare) };
  const listed = withoutSlow(shown.chains);
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>kfuse explain</title>
        <style>
          ${style}
        </style>
      </head>
      <body>
        <h1>kfuse explain</h1>
        <p class="faint" id="totals">${counted(listed.length, "chain")} in ${counted(files, "file")}</p>
        ${profileSummary(explanation)} ${overview(listed, slow.length)} ${diagnostics.map(diagnosticCard)}
        ${setupNotes(setup)}
        <main>
          ${
            slow.length > 0 &&
            html`<section class="has-slow">
              <h2 class="title">Slow places</h2>
              ${shown.slow.map(slowCard)}
            </section>`
          }
          ${chainSections(listed)}
        </main>
        ${titled("Rewrites that a small edit would allow", missed.map(missedCard))}
        ${titled("Other rewrites", optimizations.map(optimizationCard))}
      </body>
    </html> `.text;
}

function withoutShare<T extends Ranked>(place: T): T {
  return { ...place, share: undefined };
}

function titled(title: string, cards: readonly Content[]): Content {
  return (
    cards.length > 0 &&
    html`<h2 class="title">${title}</h2>
      ${cards}`
  );
}

function profileSummary(explanation: Explanation): Content {
  const { profile } = explanation;
  if (!profile) return undefined;
  const hottest = profile.hottest.map(
    ({ name, place, share }) =>
      html`<li class="share">
        ${shareBar(share)}
        <span><b>${percent(share)}</b> <code>${name}</code> <span class="place faint">${place}</span></span>
      </li>`,
  );
  return html`<div class="finding" id="profile">
    <header><b>${profile.message}</b></header>
    <p class="faint">
      ${profile.file} holds ${profile.milliseconds.toLocaleString("en")} ms of work. These functions take the most
      themselves:
    </p>
    <ol>
      ${hottest}
    </ol>
    ${profileNotes(explanation).map((note) => html`<p>${note}</p>`)}
  </div>`;
}

function overview(chains: readonly Chain[], slowPlaces: number): Content {
  const kinds = verdicts.map((verdict) => ({
    label: verdict,
    name: classOf(verdict),
    count: countOf(chains, verdict),
  }));
  const all = [...(slowPlaces > 0 ? [{ label: "slow", name: "slow", count: slowPlaces }] : []), ...kinds];
  const bar = all.map(({ name, count }) => count > 0 && html`<span class="${name}" style="flex: ${count}"></span>`);
  const filters = all.map(
    ({ label, name, count }) =>
      html`<label class="${name}"><input type="checkbox" id="${name}" checked /><b>${count}</b> ${label}</label>`,
  );
  return (
    chains.length + slowPlaces > 0 &&
    html`<div class="bar">${bar}</div>
      <div class="filters" role="group" aria-label="Places to show">${filters}</div>`
  );
}

/** Several are folded up, so that they do not push the slow places off the screen. */
function setupNotes(problems: readonly SetupProblem[]): Content {
  const notes = problems.map(
    ({ message, fix }) => html`<aside class="warning"><b>Set-up</b> ${message} <b>Fix</b> ${fix}</aside>`,
  );
  if (notes.length < 2) return notes;
  return html`<details class="warning">
    <summary class="badge">${counted(notes.length, "problem")} with the set-up</summary>
    ${notes}
  </details>`;
}

/** First the chains that take time, then those with an edit, and then the rest by file. */
function chainSections(chains: readonly Chain[]): Content {
  const groups = groupedBy(chains, (chain) => (chain.share?.total ? "timed" : hasEdit(chain) ? "editable" : "rest"));
  return [
    section(html`<h2 class="title">Unfused chains, by their share of the time</h2>`, groups.get("timed")),
    section(html`<h2 class="title">Chains that a small edit would fuse</h2>`, groups.get("editable")),
    [...groupedBy(groups.get("rest") ?? [], ({ at }) => at.file)].map(([file, inFile]) =>
      section(html`<h2>${file}</h2>`, inFile),
    ),
  ];
}

function section(heading: Content, chains: readonly Chain[] = []): Content {
  const classes = new Set(chains.map(({ verdict }) => `has-${classOf(verdict)}`));
  return (
    chains.length > 0 && html`<section class="${[...classes].join(" ")}">${heading} ${chains.map(chainCard)}</section>`
  );
}
