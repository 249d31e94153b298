import { readFileSync } from "node:fs";

export interface Flight {
  /** Minutes; negative if early. */
  delay: number;
  /** Miles. */
  distance: number;
  /** The hour of the day, with a fraction. */
  time: number;
}

/** 200,000 US flights, from the npm package vega-datasets. Its source is the Bureau of Transportation Statistics. */
export function loadFlights(): Flight[] {
  const file = new URL("../data/flights-200k.json", import.meta.resolve("vega-datasets"));
  return JSON.parse(readFileSync(file, "utf8"));
}
