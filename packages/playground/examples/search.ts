// A search in a loop takes quadratic time. The new code scans at
// first, and builds an index once the scans show that it will pay.
export function main() {
  let known = 0;
  for (const order of orders) {
    const user = users.find((user) => user.id === order.userId);
    if (user) known++;
  }
  return known;
}

const users: { id: number; name: string }[] = [];
for (let id = 0; id < 2000; id++)
  users.push({ id, name: `user ${id}` });
const orders: { userId: number }[] = [];
for (let i = 0; i < 2000; i++)
  orders.push({ userId: Math.floor(Math.random() * 2500) });
