import * as kfuse from "kfuse/support";
import { readFileSync } from "node:fs";
/** "GET /items/17?full=true" counts towards "items". */
function sectionOf(line) {
    return kfuse.stringTakeWhile(kfuse.substringAfter(line, " /"), (c) => kfuse.isLetter(c));
}
/** A line with no duration counts as 0. */
function millisecondsOf(line) {
    return kfuse.toIntOrNull(kfuse.removeSuffix(kfuse.substringAfterLast(line, " "), "ms")) ?? 0;
}
export function timeBySection(log) {
    const tally = new kfuse.Tally();
    const lines = new kfuse.LineReader(log);
    let line = lines.next();
    while (line != null) {
        if (kfuse.isNotBlank(line) && !line.startsWith("#")) tally.add(sectionOf(line), millisecondsOf(line));
        line = lines.next();
    }
    return tally.toMap();
}
const [path = "access.log"] = process.argv.slice(2);
console.log(timeBySection(readFileSync(path, "utf8")));
