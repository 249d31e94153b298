// A flow is the async sequence. This chain becomes a `for await`
// loop, which waits for each page, and not for each row and stage.
import { flow } from "kfuse";

export async function main() {
  return await flow(pages)
    .flatten()
    .filter((order) => order.total > 180)
    .sumOf((order) => order.total);
}

async function* pages() {
  for (let start = 0; start < orders.length; start += 100)
    yield orders.slice(start, start + 100);
}

const orders: { total: number }[] = [];
for (let i = 0; i < 5000; i++) orders.push({ total: (i * 37) % 300 });
