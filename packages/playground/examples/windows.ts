// The windows are only read, so none of them is built.
export function main() {
  return prices.windowed(3).count(([a, b, c]) => a < b && b > c);
}

const prices: number[] = [];
for (let i = 0; i < 100_000; i++) prices.push(Math.random());
