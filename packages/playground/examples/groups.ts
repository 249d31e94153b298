// Only each group's sum is used, so the loop keeps running totals
// and builds no groups.
export function main() {
  return sales
    .groupBy((sale) => sale.shop)
    .mapValues(([, group]) => group.sumOf((sale) => sale.cents));
}

const shops = ["north", "south", "east", "west"];
const sales: { shop: string; cents: number }[] = [];
for (let i = 0; i < 100_000; i++)
  sales.push({
    shop: shops[i % shops.length],
    cents: Math.floor(Math.random() * 5000),
  });
