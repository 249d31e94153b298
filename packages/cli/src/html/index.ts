import {
  counted,
  countOf,
  hasFailedExpectation,
  placeOf,
  verdicts,
  type Chain,
  type Diagnostic,
  type Explanation,
  type Optimization,
  type Reason,
  type Verdict,
} from "../explanation.js";
import { highlighted, markedSource } from "./code.js";
import { html, type Content } from "./markup.js";
import { style } from "./style.js";

/** One page that loads nothing and runs no script. */
export function renderHtml(explanation: Explanation): string {
  const { files, chains } = explanation;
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
        <p class="faint" id="totals">${counted(chains.length, "chain")} in ${counted(files, "file")}</p>
        ${overview(chains)} ${problems(explanation)}
        <main>${[...byFile(chains)].map(([file, inFile]) => fileSection(file, inFile))}</main>
        ${optimizationList(explanation.optimizations)}
      </body>
    </html> `.text;
}

function classOf(verdict: Verdict): string {
  return verdict.replace(" ", "-");
}

function overview(chains: readonly Chain[]): Content {
  const shares = verdicts.map((verdict) => ({ verdict, name: classOf(verdict), count: countOf(chains, verdict) }));
  const bar = shares.map(({ name, count }) => count > 0 && html`<span class="${name}" style="flex: ${count}"></span>`);
  const filters = shares.map(
    ({ verdict, name, count }) =>
      html`<label class="${name}"><input type="checkbox" id="${name}" checked /><b>${count}</b> ${verdict}</label>`,
  );
  return (
    chains.length > 0 &&
    html`<div class="bar">${bar}</div>
      <div class="filters" role="group" aria-label="Chains to show">${filters}</div>`
  );
}

function diagnosticNote({ severity, code, message, fix, at }: Diagnostic): Content {
  const label = severity === "error" ? "Error" : "Warning";
  const place = at && html`<span class="place">${placeOf(at)}</span>`;
  if (!at || !code || !fix) return html`<aside class="${severity}"><b>${label}</b> ${place} ${prose(message)}</aside>`;
  return html`<div class="finding ${severity}">
    <header><span class="badge">${label}</span> ${place}</header>
    <pre>${markedSource({ ...at, column: 1, endColumn: at.lines.at(-1)!.length + 1 }, [at])}</pre>
    ${reasonList({ code, message, fix, at, cause: undefined })}
  </div>`;
}

function problems({ diagnostics, setup }: Explanation): Content {
  return [
    diagnostics.map(diagnosticNote),
    setup.map(({ message, fix }) => html`<aside class="warning"><b>Set-up</b> ${message} <b>Fix</b> ${fix}</aside>`),
  ];
}

function optimizationList(optimizations: readonly Optimization[]): Content {
  const cards = optimizations.map(
    ({ at, code, message }) =>
      html`<div class="finding one-pass">
        <header>
          <span class="badge">${code}</span> <span class="place">${placeOf(at)}</span> <span>${message}</span>
        </header>
        <pre>${markedSource(at, [])}</pre>
      </div>`,
  );
  return (
    cards.length > 0 &&
    html`<h2>Indexes, accumulators and invariants</h2>
      ${cards}`
  );
}

function byFile(chains: readonly Chain[]): Map<string, Chain[]> {
  const groups = new Map<string, Chain[]>();
  for (const chain of chains) {
    const group = groups.get(chain.at.file);
    if (group) group.push(chain);
    else groups.set(chain.at.file, [chain]);
  }
  return groups;
}

function fileSection(file: string, chains: readonly Chain[]): Content {
  const classes = new Set(chains.map(({ verdict }) => `has-${classOf(verdict)}`));
  return html` <section class="${[...classes].join(" ")}">
    <h2>${file}</h2>
    ${chains.map(chainCard)}
  </section>`;
}

function chainCard(chain: Chain): Content {
  const { at, verdict, operations, reasons, emitted } = chain;
  return html` <article class="${classOf(verdict)}">
    <header>
      <span class="badge">${verdict}</span>
      <span class="place">${placeOf(at)}</span>
      <span class="faint">${operations.join(" › ")}</span>
      ${hasFailedExpectation(chain) && html`<span class="badge error">kfuse-expect failed</span>`}
    </header>
    <div class="panes">
      <figure>
        <figcaption>Source</figcaption>
        <pre class="source">
${markedSource(
            at,
            reasons.map((reason) => reason.at),
          )}</pre>
      </figure>
      <figure>
        <figcaption>Output</figcaption>
        <pre class="emitted">${highlighted(emitted)}</pre>
      </figure>
    </div>
    ${reasons.map(reasonList)}
  </article>`;
}

function reasonList({ code, message, fix, cause }: Reason): Content {
  return html`<dl>
    <dt>Reason</dt>
    <dd>${prose(message)} <code class="faint">[${code}]</code></dd>
    ${
      cause &&
      html`<dt>Cause</dt>
        <dd>
          <span class="place faint">${placeOf(cause)}</span>
          <pre>${markedSource(cause, [])}</pre>
        </dd>`
    }
    <dt>Fix</dt>
    <dd>${prose(fix)}</dd>
  </dl>`;
}

/** Messages quote code in backticks. */
function prose(message: string): Content {
  return message.split(/`([^`]+)`/).map((part, i) => (i % 2 === 1 ? html`<code>${part}</code>` : part));
}
