import { flights } from "./flights.mjs";

export const description = "Refresh a cached list of 2,000 records 20 times";

export function prepare({ QueryClient }) {
  const board = flights(2000);
  const responses = Array.from({ length: 20 }, (_, poll) =>
    board.map((f) => ({ ...f, delay: f.delay + (f.id % 50 === poll ? 5 : 0), crew: { size: 4, base: f.origin } })),
  );
  return () => {
    const client = new QueryClient();
    let earlier = [];
    // The cache keeps each record that has not changed.
    const kept = responses.map((response) => {
      const later = client.setQueryData(["board"], response);
      const count = later.filter((record, at) => record === earlier[at]).length;
      earlier = later;
      return count;
    });
    client.clear();
    return [kept, earlier];
  };
}
