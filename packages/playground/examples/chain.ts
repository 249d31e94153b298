// As written, each step makes an array for the next one to read.
// kfuse turns the chain into one loop. Edit it, or press Run.
export function main() {
  return flights
    .filter((flight) => flight.delay > 15)
    .map((flight) => Math.round(flight.distance * 1.609))
    .filter((km) => km < 3000)
    .sum();
}

// Only main is timed. Math.random gives both builds the same numbers.
const flights: { delay: number; distance: number }[] = [];
for (let i = 0; i < 100_000; i++)
  flights.push({
    delay: Math.floor(Math.random() * 60),
    distance: Math.floor(Math.random() * 3000),
  });
