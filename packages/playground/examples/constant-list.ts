// Nothing can change this list. So once it has been searched often
// enough, it gets an index, and keeps that from call to call.
const blocked = Array.from({ length: 500 }, (_, i) => `user${i * 7}`);

function isBlocked(name: string) {
  return blocked.includes(name);
}

export function main() {
  let count = 0;
  for (const name of names) if (isBlocked(name)) count++;
  return count;
}

const names: string[] = [];
for (let i = 0; i < 2000; i++) names.push(`user${i}`);
