interface Transaction {
  date: string;
  amount: number;
}
interface Month {
  month: string;
  count: number;
  income: number;
  balance: number;
}

export function monthlySummary(transactions: Transaction[]): Month[] {
  return transactions
    .groupBy((t) => t.date.slice(0, 7))
    .map(([month, group]) => ({
      month,
      count: group.length,
      income: group.sumOf((t) => Math.max(t.amount, 0)),
      balance: group.sumOf((t) => t.amount),
    }));
}

console.log(
  monthlySummary([
    { date: "2026-01-05", amount: 1200 },
    { date: "2026-01-19", amount: -450 },
    { date: "2026-02-02", amount: -80 },
  ]),
);
