// The loop adds to the list that it searches, and other code can
// see that list. So kfuse builds no index, and points at the place.
function addMissing(known: { id: number }[]) {
  for (const { userId } of orders) {
    if (!known.some((user) => user.id === userId))
      known.push({ id: userId });
  }
  return known.length;
}

export const main = () => addMissing([...users]);

const users: { id: number; name: string }[] = [];
for (let id = 0; id < 2000; id++)
  users.push({ id, name: `user ${id}` });
const orders: { userId: number }[] = [];
for (let i = 0; i < 2000; i++)
  orders.push({ userId: Math.floor(Math.random() * 2500) });
