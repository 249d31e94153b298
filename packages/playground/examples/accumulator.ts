// The spread copies the whole object in each round. Nothing else
// holds that object, so kfuse adds to it in place.
export function main() {
  const byName = users.reduce<Record<string, number>>(
    (all, user) => ({ ...all, [user.name]: user.id }),
    {},
  );
  return byName["user 42"];
}

const users: { id: number; name: string }[] = [];
for (let id = 0; id < 500; id++)
  users.push({ id, name: `user ${id}` });
