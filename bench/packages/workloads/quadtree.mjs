import { flights } from "./flights.mjs";

export const description = "Find the neighbours of 4,000 labels, and those in 20 views";

export function prepare({ Quadtree, Rectangle }) {
  const size = 4000;
  const labels = flights(4000).map(({ id, distance }) => {
    const place = { x: (id * 7919 + distance) % size, y: (id * 104_729 + distance * 31) % size };
    return new Rectangle({ ...place, width: 40, height: 14 });
  });
  const views = Array.from(
    { length: 20 },
    (_, step) => new Rectangle({ x: step * 100, y: 900, width: 1920, height: 1080 }),
  );
  return () => {
    const tree = new Quadtree({ width: size, height: size });
    for (const label of labels) tree.insert(label);
    return [...labels, ...views].map((area) => tree.retrieve(area).length);
  };
}
