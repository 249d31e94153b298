import { flights } from "./flights.mjs";

export const description = "Group and buffer a stream of 20,000 events";

export function prepare({ bufferCount, filter, from, groupBy, lastValueFrom, map, mergeMap, toArray }) {
  const events = flights(20_000);
  const worstOfFive = (airport) =>
    airport.pipe(
      bufferCount(5, 1),
      map((recent) => [airport.key, Math.max(...recent.map((f) => f.delay))]),
    );
  return () =>
    lastValueFrom(
      from(events).pipe(
        filter((f) => f.distance > 100),
        groupBy((f) => f.origin),
        mergeMap(worstOfFive),
        toArray(),
      ),
    );
}
