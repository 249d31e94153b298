import * as kfuse from "kfuse/support";
import { asSequence } from "kfuse";
export function characterCounts(text) {
    const tally = new kfuse.Tally();
    for (const character of text) {
        if (character !== " ") tally.add(character, 1);
    }
    return tally.toMap();
}
console.log(characterCounts("to do"));
