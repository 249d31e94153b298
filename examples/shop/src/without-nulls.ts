export function knownPrices(cents: Map<string, number | null>): Map<string, number> {
  return cents.filterNotNullValues().mapValues(([, price]) => price / 100);
}

console.log(
  knownPrices(
    new Map([
      ["tea", 350],
      ["scone", null],
      ["jam", 425],
    ]),
  ),
);
