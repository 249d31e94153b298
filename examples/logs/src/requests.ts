import { readFileSync } from "node:fs";

/** "GET /items/17?full=true" counts towards "items". */
function sectionOf(line: string): string {
  return line.substringAfter(" /").takeWhile((c) => c.isLetter());
}

/** A line with no duration counts as 0. */
function millisecondsOf(line: string): number {
  return line.substringAfterLast(" ").removeSuffix("ms").toIntOrNull() ?? 0;
}

export function timeBySection(log: string): Map<string, number> {
  return log
    .lines()
    .filter((line) => line.isNotBlank() && !line.startsWith("#"))
    .groupBy(sectionOf)
    .mapValues(([, lines]) => lines.sumOf(millisecondsOf));
}

const [path = "access.log"] = process.argv.slice(2);
console.log(timeBySection(readFileSync(path, "utf8")));
