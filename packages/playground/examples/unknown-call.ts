// Other modules can pass any function as `price`, so kfuse keeps the
// order of the calls. Write /** @pure */ before that parameter, or
// turn on `assumePure`, and the chain becomes one loop.
export function total(price: (miles: number) => number) {
  return flights
    .filter((flight) => flight.delay > 15)
    .sumOf((flight) => price(flight.distance));
}

export const main = () => total((miles) => 40 + (miles >> 3));

// Only main is timed. Math.random gives both builds the same numbers.
const flights: { delay: number; distance: number }[] = [];
for (let i = 0; i < 100_000; i++)
  flights.push({
    delay: Math.floor(Math.random() * 60),
    distance: Math.floor(Math.random() * 3000),
  });
