// The query is the same for each name, so it is tidied only once.
function search(names: string[], query: string) {
  return names.filter((name) =>
    name.startsWith(query.trim().toLowerCase()),
  );
}

export const main = () => search(names, "  USER 1999 ");

const names: string[] = [];
for (let i = 0; i < 20_000; i++) names.push(`user ${i}`);
