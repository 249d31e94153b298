import { flights } from "./flights.mjs";

export const description = "Export 2,000 records of 60 fields";

export function prepare({ Parser }) {
  const readings = (f) =>
    Array.from({ length: 54 }, (_, minute) => [`altitude_${minute}`, (f.distance * minute) % 400]);
  const records = flights(2000).map((f) => ({ ...f, ...Object.fromEntries(readings(f)) }));
  return () => new Parser().parse(records);
}
