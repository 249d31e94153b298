// `concat` copies all the earlier rows in each round. No other code
// holds the list, so kfuse pushes onto it instead.
export function main() {
  let all: number[] = [];
  for (const page of pages) all = all.concat(page);
  return all.length;
}

const pages: number[][] = [];
for (let i = 0; i < 1000; i++) pages.push([i, i + 1, i + 2]);
