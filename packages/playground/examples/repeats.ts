// This way to drop repeats searches the list for each element. The
// loop remembers the values that it has seen instead.
export function main() {
  return ids.filter((id, i, all) => all.indexOf(id) === i).length;
}

const ids: number[] = [];
for (let i = 0; i < 10_000; i++)
  ids.push(Math.floor(Math.random() * 8000));
