// The callbacks are pure, so the loop can stop at the third match.
export function main() {
  return flights
    .map((flight) => flight.delay * flight.distance)
    .filter((cost) => cost > 170_000)
    .take(3);
}

// Only main is timed. Math.random gives both builds the same numbers.
const flights: { delay: number; distance: number }[] = [];
for (let i = 0; i < 100_000; i++)
  flights.push({
    delay: Math.floor(Math.random() * 60),
    distance: Math.floor(Math.random() * 3000),
  });
