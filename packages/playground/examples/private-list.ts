// No other code can reach `seen`, so kfuse knows each change to it,
// and can keep an index of it while it grows.
export function main() {
  const seen: number[] = [];
  for (const id of ids) {
    if (!seen.includes(id)) seen.push(id);
  }
  return seen.length;
}

const ids: number[] = [];
for (let i = 0; i < 10_000; i++)
  ids.push(Math.floor(Math.random() * 8000));
