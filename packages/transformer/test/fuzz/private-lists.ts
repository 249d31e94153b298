// A local list that is searched in a loop while it grows, and all that can make an index of it stale.
import type { Choices } from "./choices.js";
import type { Written } from "./rounds.js";

/** Strings get an index from about twenty elements on, so a short loop crosses that point. */
const keyFor = (choices: Choices): string =>
  choices.pick("key", [
    '"k" + (turn * 7) % 61',
    '"k" + (turn >> 1)',
    'turn % 40 === 39 ? undefined! : "k" + (turn % 70)',
  ]);

const spoilers = [
  "known.pop()",
  "known.reverse()",
  'known[3] = "k9"',
  "known.length = 25",
  'known.unshift("k50")',
  "spoil(known)",
  "spoil([known][0])",
  "kept = known",
  "spoil(kept)",
  "known.forEach((_: unknown, at: number, all: string[]) => { kept = all; })",
  "later = () => known.splice(20, 9)",
  "later()",
];
const harmless = [
  'known.push("k" + turn, "k60")',
  "noted.push(known.length)",
  "noted.push([...known].sort()[0])",
  "library.tick()",
];

function searchAndGrow(choices: Choices, isAssignable: boolean): string {
  const has = choices.pick("search", [
    "known.includes(key)",
    "known.includes(key)",
    "(known.indexOf(key) >= 0)",
    "known.some((it: string) => it === key)",
    "(known.findIndex((it: string) => it === key) >= 0)",
  ]);
  const copies = isAssignable ? ["known = [...known, key]", "known = known.concat(key)"] : [];
  const add = choices.pick("add", ["known.push(key)", "known.push(key)", 'known.push(key + "")', ...copies]);
  return choices.pick("round", [
    `if (!${has}) ${add};`,
    `if (${has}) noted.push(turn); else { ${add}; }`,
    `if (turn % 3 && !${has}) ${add};`,
    `if (turn % 3 === 0 || !${has}) ${add};`,
    `if (!${has} && turn % 3) ${add};`,
    `do { if (${has}) break; ${add}; } while (false);`,
    `do { if (turn % 2 && ${has}) break; ${add}; } while (false);`,
    `if (${has}) noted.push(turn); ${add};`,
    `${has} || (${add});`,
    `noted.push(${has}, known.indexOf(key));`,
    `noted.push([key, "k5"].filter((it) => known.includes(it))); ${add};`,
  ]);
}

export function privateList(choices: Choices): Written {
  const isAssignable = choices.chance("let", 30);
  const meanwhile = (label: string, percent: number): string =>
    choices.chance(label, percent) ? `${choices.pick(`${label}With`, [...spoilers, ...harmless])};` : "";
  const body = (label: string): string =>
    `const key: string = ${keyFor(choices.at(label))}; ${searchAndGrow(choices.at(label), isAssignable)} if (turn % 37 === 36) { ${meanwhile(`${label}During`, 35)} }`;
  const loop = (label: string): string =>
    choices.pick(`${label}Loop`, [
      `for (const turn of turns) { ${body(label)} }`,
      `for (let turn = 0; turn < 160; turn++) { ${body(label)} }`,
      `turns.forEach((turn) => { ${body(label)} });`,
      `turns.filter((turn) => turn > 0).forEach((turn) => { ${body(label)} });`,
      `forEachOf(turns, (turn) => { ${body(label)} });`,
      `const ${label} = (turn: number): void => { ${body(label)} if (turn < 160) ${label}(turn + 1); }; ${label}(0);`,
      `for (const lap of [0, 1]) { for (const turn of turns) { ${body(label)} } ${meanwhile(`${label}Lap`, 50)} }`,
    ]);
  const origin = choices.pick("origin", [
    "[]",
    "[]",
    'turns.slice(0, 50).map((it) => "k" + it)',
    'Array.from(turns, (it) => "k" + it * 2)',
    'isShared ? kept : Object.keys(turns).map((it) => "k" + it)',
  ]);
  const local = `${isAssignable ? "let" : "const"} known: ${choices.pick("type", ["string[]", "string[]", "any"])} = ${origin};
${meanwhile("before", 25)} ${loop("first")} ${meanwhile("between", 50)} ${choices.chance("twice", 40) ? loop("second") : ""}
${choices.chance("again", 30) ? "again(36);" : ""} return known;`;
  const fold = `return turns.reduce((known: string[], turn) => { ${body("fold")} return ${choices.pick("result", ["known", "known", "[...known, key]", "turn === 99 ? known.slice(9) : known"])}; }, ${origin});`;
  const setup = `const listed = (isShared: boolean, turn = 0) => {
const turns = Array.from({ length: 160 }, (_, at) => at), noted: unknown[] = [];
let kept: string[] = turns.map((it) => "k" + it), later = (): unknown => 0, again = (turn: number): void => {};
const spoil = (list: string[]): unknown => list.splice(10, 9);
const forEachOf = (list: number[], visit: typeof again): void => list.forEach((again = visit));
const run = () => { ${choices.chance("fold", 25) ? fold : local} };
return [run().join(), noted.join()];
};\n`;
  return { setup, text: `listed(${choices.chance("shared", 30)})` };
}
