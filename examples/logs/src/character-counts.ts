import { asSequence } from "kfuse";

export function characterCounts(text: string): Map<string, number> {
  return asSequence(text)
    .filter((character) => character !== " ")
    .groupingBy((character) => character)
    .eachCount();
}

console.log(characterCounts("to do"));
