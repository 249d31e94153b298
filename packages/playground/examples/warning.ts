import { to } from "kfuse";

// In Kotlin, equal pairs are one key. In JavaScript, each array is a
// key of its own. A pair from `to` works as it does in Kotlin.
export function main() {
  const wrong = trips.groupBy((trip) => [trip.from, trip.to]);
  const right = trips.groupBy((trip) => to(trip.from, trip.to));
  return { wrong: wrong.size, right: right.size };
}

const trips = [
  { from: "Oslo", to: "Bergen" },
  { from: "Oslo", to: "Bergen" },
  { from: "Bergen", to: "Oslo" },
];
