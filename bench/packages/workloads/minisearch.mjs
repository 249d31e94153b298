import { flights } from "./flights.mjs";

export const description = "Index 5,000 documents, and run 100 searches";

export function prepare({ default: MiniSearch }) {
  const documents = flights(5000).map((f) => ({ id: f.id, route: `${f.origin} ${f.destination}`, date: f.date }));
  const queries = documents.slice(0, 100).map(({ route }) => route.slice(0, -1));
  return () => {
    const index = new MiniSearch({ fields: ["route", "date"] });
    index.addAll(documents);
    return queries.map((query) => index.search(query, { prefix: true, fuzzy: 0.2 }).slice(0, 10));
  };
}
