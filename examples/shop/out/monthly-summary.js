export function monthlySummary(transactions) {
    const result = [];
    const groups = new Map();
    for (let i = 0; i < transactions.length; i++) {
        const t = transactions[i];
        const key = t.date.slice(0, 7);
        let group = groups.get(key);
        if (group === undefined) {
            group = { count: 0, sum: 0, sum2: 0 };
            groups.set(key, group);
        }
        group.count++;
        group.sum += Math.max(t.amount, 0);
        group.sum2 += t.amount;
    }
    for (const [month, group] of groups) {
        result.push({
            month,
            count: group.count,
            income: group.sum,
            balance: group.sum2,
        });
    }
    return result;
}
console.log(monthlySummary([
    { date: "2026-01-05", amount: 1200 },
    { date: "2026-01-19", amount: -450 },
    { date: "2026-02-02", amount: -80 },
]));
