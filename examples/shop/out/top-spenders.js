import * as kfuse from "kfuse/support";
export function topSpenders(orders) {
    const top = new kfuse.Top(2, true);
    const tally = new kfuse.Tally();
    for (let i = 0; i < orders.length; i++) {
        const order = orders[i];
        if (i in orders && order.paid) tally.add(order.customer, order.total);
    }
    for (const [key, spent] of tally.toMap()) {
        if (!(spent <= top.bar)) top.add([key, spent], spent);
    }
    return top.toList();
}
console.log(topSpenders([
    { customer: "C-1", total: 40, paid: true },
    { customer: "C-2", total: 900, paid: false },
    { customer: "C-3", total: 75, paid: true },
    { customer: "C-1", total: 60, paid: true },
    { customer: "C-2", total: 15, paid: true },
]));
