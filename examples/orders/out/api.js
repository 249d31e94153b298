const result = new Array(95);
for (let n = 0; n < 95; n++) {
    result[n] = {
        id: n + 1,
        customer: `C-${(n % 4) + 1}`,
        total: (n * 37) % 200,
    };
}
const orders = result;
export const requests = { count: 0 };
export async function fetchPage(start) {
    requests.count++;
    const end = start + 10;
    return { orders: orders.slice(start, end), next: end < orders.length ? end : null };
}
export async function fetchStatus(id, signal) {
    signal.throwIfAborted();
    return id % 5 === 0 ? "open" : "shipped";
}
