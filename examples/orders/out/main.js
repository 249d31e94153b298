import { flow } from "kfuse";
import { fetchPage, fetchStatus, requests } from "./api.js";
/** Each run starts at the first page, and fetches the next only when that is needed. */
const pages = flow(async function* () {
    for (let start = 0; start !== null;) {
        const page = await fetchPage(start);
        yield page.orders;
        start = page.next;
    }
});
async function firstLargeOrders() {
    const result = [];
    let taken = 0;
    outer: for await (const item of pages) {
        const length = item.length;
        for (let i = 0; i < length; i++) {
            const order = item[i];
            if (order.total > 180) {
                result.push(order.id);
                if (++taken === 3) break outer;
            }
        }
    }
    return result;
}
/** Four requests at a time. The stages after `mapConcurrent` become a loop. */
async function openValue() {
    const withStatus = async (order, signal) => ({
        order,
        status: await fetchStatus(order.id, signal),
    });
    let sum = 0;
    for await (const item of pages
        .flatten()
        .mapConcurrent(4, withStatus)) {
        const { status } = item;
        if (status === "open") {
            const { order } = item;
            sum += order.total;
        }
    }
    return sum;
}
console.log(await firstLargeOrders(), `after ${requests.count} of 10 pages`);
console.log(`Open orders are worth ${await openValue()}.`);
