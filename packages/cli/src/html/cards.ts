// The card for each thing that `explain` found.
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
import { firstLineOf } from "../spans.js";
import { highlighted, markedSource } from "./code.js";
import { html, type Content } from "./markup.js";

export function classOf(verdict: Verdict): string {
  return verdict.replace(" ", "-");
}

export function shareBar(share: number): Content {
  return html`<span class="track" aria-hidden="true"><span style="width: ${(share * 100).toFixed(2)}%"></span></span>`;
}

function shareRow(share: Share | undefined): Content {
  if (!share) return undefined;
  const note = share.total > 0 && shareNote(share);
  return html`<p class="share">
    ${shareBar(share.total)} <span><b>${shareText(share)}</b> of the time${note && `, ${note}`}</span>
  </p>`;
}

/** The whole lines of a span, with the span picked out. */
function inItsLines(at: Span): Content {
  const [first = ""] = at.lines;
  const column = Math.min(first.length - first.trimStart().length + 1, at.column);
  return html`<pre>${markedSource({ ...at, column, endColumn: (at.lines.at(-1) ?? "").length + 1 }, [at])}</pre>`;
}

function finding(tone: string, label: string, explained: Explained): Content {
  return html`<div class="finding ${tone}">
    <header><span class="badge">${label}</span> <span class="place">${placeOf(explained.at)}</span></header>
    ${inItsLines(explained.at)} ${reasonList(explained)}
  </div>`;
}

export function diagnosticCard({ severity, code, message, fix, at }: Diagnostic): Content {
  const label = severity === "error" ? "Error" : "Warning";
  if (at && code && fix) return finding(severity, label, { at, code, message, fix });
  const place = at && html`<span class="place">${placeOf(at)}</span>`;
  return html`<aside class="${severity}"><b>${label}</b> ${place} ${prose(message)}</aside>`;
}

export function missedCard(missed: Reason): Content {
  return finding("warning", "not rewritten", missed);
}

export function slowCard(slow: SlowPlace): Content {
  const { at, share, functionName } = slow;
  return html`<article class="slow">
    <header>
      <span class="badge">slow</span>
      <span class="place">${placeOf(at)}</span>
      ${functionName && html`<span class="faint">in ${functionName}</span>`}
    </header>
    ${shareRow(share)} ${inItsLines(at)} ${reasonList(slow)}
  </article>`;
}

export function optimizationCard({ at, code, message }: Optimization): Content {
  return html`<div class="finding one-pass">
    <header>
      <span class="badge">${code}</span> <span class="place">${placeOf(at)}</span> <span>${message}</span>
    </header>
    <pre>${markedSource(at, [])}</pre>
  </div>`;
}

export function chainCard(chain: Chain): Content {
  const { at, share, verdict, operations, reasons, emitted } = chain;
  return html` <article class="${classOf(verdict)}">
    <header>
      <span class="badge">${verdict}</span>
      <span class="place">${placeOf(at)}</span>
      <span class="faint">${operations.join(" › ")}</span>

      ${hasFailedExpectation(chain) && html`<span class="badge error">kfuse-expect failed</span>`}
    </header>
    ${shareRow(share)}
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
    ${reasons.map(withUsefulFix).map(reasonList)}
  </article>`;
}

function otherPlace(label: string, span: Span): Content {
  return html`<dt>${label}</dt>
    <dd><span class="place faint">${placeOf(span)}</span> ${inItsLines(span)}</dd>`;
}

function reasonList({ at, code, message, fix, cause, loop }: Explained): Content {
  return html`<dl>
    <dt>Reason</dt>
    <dd>${prose(message)} <code class="faint">[${code}]</code></dd>
    ${loop && loop.line !== at.line && otherPlace("Loop", firstLineOf(loop))} ${cause && otherPlace("Cause", cause)}
    ${
      fix &&
      html`<dt>Fix</dt>
        <dd>${prose(fix)}</dd>`
    }
  </dl>`;
}

/** Messages quote code in backticks. */
function prose(message: string): Content {
  return message.split(/`([^`]+)`/).map((part, i) => (i % 2 === 1 ? html`<code>${part}</code>` : part));
}
