interface Order {
  customer: string;
  total: number;
  paid: boolean;
}

export function topSpenders(orders: Order[]): [string, number][] {
  return orders
    .filter((order) => order.paid)
    .groupBy((order) => order.customer)
    .mapValues(([, own]) => own.sumOf((order) => order.total))
    .sortedByDescending(([, spent]) => spent)
    .take(2);
}

console.log(
  topSpenders([
    { customer: "C-1", total: 40, paid: true },
    { customer: "C-2", total: 900, paid: false },
    { customer: "C-3", total: 75, paid: true },
    { customer: "C-1", total: 60, paid: true },
    { customer: "C-2", total: 15, paid: true },
  ]),
);
