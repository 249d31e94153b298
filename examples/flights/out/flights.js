import { readFileSync } from "node:fs";
/** 200,000 US flights, from the npm package vega-datasets. Its source is the Bureau of Transportation Statistics. */
export function loadFlights() {
    const file = new URL("../data/flights-200k.json", import.meta.resolve("vega-datasets"));
    return JSON.parse(readFileSync(file, "utf8"));
}
