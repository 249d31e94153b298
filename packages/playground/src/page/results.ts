// Draws what a run found: whether the builds agree, and their times.
import { sides, type Outcome, type Side } from "../protocol.js";
import { element, prose } from "./dom.js";
import { median, verdictOn, type Samples } from "./timing.js";

const labels: Record<Side, string> = { unfused: "As written", fused: "With kfuse" };

const mostShown = 4000;

function textOf({ ending, value, logs, uncaught }: Outcome): string {
  const end = ending === "threw" ? [`Uncaught ${value}`] : value === "" ? [] : [value];
  return [...logs, ...end, ...uncaught.map((error) => `Uncaught (not awaited) ${error}`)].join("\n").trimEnd();
}

export const hasFailed = ({ ending, uncaught }: Outcome): boolean => ending === "threw" || uncaught.length > 0;

export function transcript(outcome: Outcome, from = 0): HTMLElement {
  const [text, to] = [textOf(outcome), from + mostShown];
  const excerpt = `${from > 0 ? "…" : ""}${text.slice(from, to)}${to < text.length ? "…" : ""}`;
  return element("pre", "transcript", excerpt || "It logged nothing, and exported nothing.");
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

export function agree({ unfused, fused }: Record<Side, Outcome>): boolean {
  const whole = ({ ending, value, logs, uncaught }: Outcome): string => JSON.stringify([ending, value, logs, uncaught]);
  return whole(unfused) === whole(fused);
}

export function status(tone: "hint" | "info" | "warning" | "error", message: string): HTMLElement {
  return element("p", `status tone-${tone}`, message);
}

export const aside = (message: string): HTMLElement => element("p", "faint small", ...prose(message));

export function agreement(outcome: Outcome): HTMLElement {
  if (hasFailed(outcome)) return status("warning", "Both builds throw the same error");
  return outcome.isPartial
    ? status("info", "The results agree, as far as they can be compared")
    : status("hint", "The results agree");
}

export function disagreement(outcomes: Record<Side, Outcome>): HTMLElement[] {
  const shortlyBefore = Math.max(0, sharedLength(textOf(outcomes.unfused), textOf(outcomes.fused)) - 100);
  return [
    status("error", "The results differ"),
    ...sides.flatMap((side) => [element("h3", "", labels[side]), transcript(outcomes[side], shortlyBefore)]),
    aside(
      "That is to be expected if the program reads the clock, or breaks what kfuse assumes: that types tell the truth, " +
        "and under `assumePure` that unknown calls have no effect. Otherwise it is a fault in kfuse.",
    ),
  ];
}

function duration(ms: number): string {
  const [value, unit] = ms >= 1 ? [ms, "ms"] : ms >= 1e-3 ? [ms * 1e3, "µs"] : [ms * 1e6, "ns"];
  return `${value.toLocaleString("en", { maximumSignificantDigits: 3 })} ${unit}`;
}

/** Both bars start at zero, on one scale. */
export function chart(samples: Samples): HTMLElement {
  const longest = Math.max(...samples.unfused, ...samples.fused);
  function mark(className: string, ms: number): HTMLElement {
    const made = element("span", className);
    made.style.setProperty("--at", `${(100 * ms) / longest}%`);
    return made;
  }
  const rows = sides.map((side) => {
    const middle = median(samples[side]);
    const track = element("span", "track", mark("bar", middle), ...samples[side].map((ms) => mark("tick", ms)));
    return element("div", `row ${side}`, element("span", "", labels[side]), track, element("b", "", duration(middle)));
  });
  return element(
    "figure",
    "chart",
    element("figcaption", "", verdictOn(samples)),
    ...rows,
    aside(
      `One call of \`main\`, after a warm-up. A bar is the median of ${samples.fused.length} rounds, a tick is one round.`,
    ),
  );
}
