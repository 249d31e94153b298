import { useLines } from "kfuse/node";
/** Reads no further than the match, however large the file is. */
export function firstMatch(path, word) {
    return useLines(path, (lines) => {
        for (const line of lines) {
            const text = line.trim();
            if (text.includes(word)) return text;
        }
        return null;
    });
}
const [path = "server.log", word = "ERROR"] = process.argv.slice(2);
console.log(firstMatch(path, word));
