import { summarize } from "./words.js";

const input = document.querySelector("textarea")!;
const output = document.querySelector("output")!;

function render(): void {
  const { words, longWords, commonest } = summarize(input.value);
  output.textContent = `Words: ${words}. Long: ${longWords}. Commonest: ${commonest ?? "none"}.`;
}

input.addEventListener("input", render);
render();
