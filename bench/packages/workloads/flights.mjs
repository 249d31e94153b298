// The data that the workloads share: flights within the United States, from vega-datasets.
import { readFileSync } from "node:fs";

const path = new URL("../../../node_modules/vega-datasets/data/flights-20k.json", import.meta.url);

/** Each has an `id`, a `date`, a `delay`, a `distance`, an `origin` and a `destination`. */
export const flights = (count) =>
  JSON.parse(readFileSync(path, "utf8"))
    .slice(0, count)
    .map((flight, id) => ({ id, ...flight }));
