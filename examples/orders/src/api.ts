// A paged API, in memory: 95 orders, 10 to a page.
export interface Order {
  id: number;
  customer: string;
  total: number;
}

export interface Page {
  orders: Order[];
  next: number | null;
}

const orders = Array.from({ length: 95 }, (_, n): Order => ({
  id: n + 1,
  customer: `C-${(n % 4) + 1}`,
  total: (n * 37) % 200,
}));

export const requests = { count: 0 };

export async function fetchPage(start: number): Promise<Page> {
  requests.count++;
  const end = start + 10;
  return { orders: orders.slice(start, end), next: end < orders.length ? end : null };
}

export async function fetchStatus(id: number, signal: AbortSignal): Promise<"open" | "shipped"> {
  signal.throwIfAborted();
  return id % 5 === 0 ? "open" : "shipped";
}
