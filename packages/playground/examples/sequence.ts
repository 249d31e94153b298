import { generateSequence } from "kfuse";

// A lazy sequence becomes a plain loop, with no iterators.
export function main() {
  return generateSequence(1, (n) => n + 1)
    .filter((n) => n % 3 === 0 || n % 5 === 0)
    .takeWhile((n) => n < 50_000)
    .sum();
}
