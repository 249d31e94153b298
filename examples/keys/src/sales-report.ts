import { compareBy, to } from "kfuse";

interface Sale {
  region: string;
  quarter: number;
  amount: number;
  refunded: boolean;
}

export function report(sales: Sale[]): string {
  return sales
    .filter((sale) => !sale.refunded)
    .groupBy((sale) => to(sale.region, sale.quarter))
    .map(([[region, quarter], own]) => ({
      region,
      quarter,
      count: own.count(),
      total: own.sumOf((sale) => sale.amount),
    }))
    .sortedWith(
      compareBy(
        (row) => row.region,
        (row) => row.quarter,
      ),
    )
    .joinToString("\n", (row) => `${row.region} Q${row.quarter}: ${row.total} from ${row.count}`);
}

console.log(
  report([
    { region: "south", quarter: 1, amount: 70, refunded: false },
    { region: "north", quarter: 2, amount: 45, refunded: false },
    { region: "north", quarter: 1, amount: 120, refunded: false },
    { region: "south", quarter: 2, amount: 300, refunded: true },
    { region: "north", quarter: 1, amount: 80, refunded: false },
    { region: "south", quarter: 1, amount: 60, refunded: false },
  ]),
);
