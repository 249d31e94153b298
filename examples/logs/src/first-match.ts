import { useLines } from "kfuse/node";

/** Reads no further than the match, however large the file is. */
export function firstMatch(path: string, word: string): string | null {
  return useLines(path, (lines) => lines.map((line) => line.trim()).firstOrNull((text) => text.includes(word)));
}

const [path = "server.log", word = "ERROR"] = process.argv.slice(2);
console.log(firstMatch(path, word));
