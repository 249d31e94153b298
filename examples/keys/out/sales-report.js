import * as kfuse from "kfuse";
import { compareBy, to } from "kfuse";
export function report(sales) {
    const result = [];
    const groups = new Map();
    for (let i = 0; i < sales.length; i++) {
        const sale = sales[i];
        if (i in sales && !sale.refunded) {
            const pair = to(sale.region, sale.quarter);
            let group = groups.get(pair);
            if (group === undefined) {
                group = { count: 0, sum: 0 };
                groups.set(pair, group);
            }
            group.count++;
            group.sum += sale.amount;
        }
    }
    for (const [key, own] of groups) {
        const [region, quarter] = key;
        result.push({
            region,
            quarter,
            count: own.count,
            total: own.sum,
        });
    }
    const items = kfuse.sortedWith(result, compareBy((row) => row.region, (row) => row.quarter));
    let text = "";
    let separator = "";
    for (let i = 0; i < items.length; i++) {
        const row = items[i];
        text += `${separator}${`${row.region} Q${row.quarter}: ${row.total} from ${row.count}`}`;
        separator = "\n";
    }
    return text;
}
console.log(report([
    { region: "south", quarter: 1, amount: 70, refunded: false },
    { region: "north", quarter: 2, amount: 45, refunded: false },
    { region: "north", quarter: 1, amount: 120, refunded: false },
    { region: "south", quarter: 2, amount: 300, refunded: true },
    { region: "north", quarter: 1, amount: 80, refunded: false },
    { region: "south", quarter: 1, amount: 60, refunded: false },
]));
