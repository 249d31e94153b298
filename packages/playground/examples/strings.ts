// The loop walks the text, and builds no array of lines.
export function main() {
  return log
    .lines()
    .filter((line) => line.startsWith("GET"))
    .mapNotNull((line) => line.substringAfterLast(" ").toIntOrNull())
    .maxOrNull();
}

let log = "";
for (let i = 0; i < 5000; i++)
  log += `${i % 4 ? "POST" : "GET"} /orders/${i} ${(i * 37) % 900}\n`;
