// Built-in methods fuse too, even through constants, and the output
// imports nothing. Turn off `native` to leave such code alone.
export function main() {
  const late = flights.filter((flight) => flight.delay > 15);
  const distances = late.map((flight) => flight.distance);
  return distances.reduce((a, b) => a + b, 0);
}

// Only main is timed. Math.random gives both builds the same numbers.
const flights: { delay: number; distance: number }[] = [];
for (let i = 0; i < 100_000; i++)
  flights.push({
    delay: Math.floor(Math.random() * 60),
    distance: Math.floor(Math.random() * 3000),
  });
