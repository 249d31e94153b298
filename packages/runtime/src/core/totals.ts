// The running state of `summarize`.
import type { Summary } from "./shapes.js";

type Totals = Record<"count" | "sum" | "min" | "max", number>;

export function noTotals(): Totals {
  return { count: 0, sum: 0, min: Infinity, max: -Infinity };
}

export function addTo(totals: Totals, value: number): void {
  totals.count++;
  totals.sum += value;
  if (value < totals.min || value !== value) totals.min = value;
  if (value > totals.max || value !== value) totals.max = value;
}

export function summaryOf({ count, sum, min, max }: Totals): Summary {
  return { count, sum, min: count > 0 ? min : null, max: count > 0 ? max : null, average: sum / count };
}
