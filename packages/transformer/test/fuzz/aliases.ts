// A list, a row or an accumulator that has two names: it is changed under one, and read under the other.
//
//   let twin = [];
//   for (const page of [0, 1]) {
//     const list = series(…);
//     twin = list;
//     for (let turn = 0; turn < 1200; turn++) { if (turn % 100 === 1) list.push(…); score += twin.indexOf(…); }
//   }
//
// An index starts only after many searches have missed, so the loops are long, and what they find is summed up.
import type { Choices } from "./choices.js";
import { observed, type Context } from "./context.js";
import { anyAlias, lastingAlias, type Aliased } from "./holders.js";
import { freshName } from "./names.js";
import type { Written } from "./rounds.js";

interface Elements {
  readonly type: string;
  /** The key that stands for a number. */
  key(n: string): string;
  /** The field that holds the key, where the elements are rows. */
  readonly field?: string;
}

const asText = (n: string): string => `"k" + (${n})`;

const elementKinds: Record<string, Elements> = {
  "list of numbers": { type: "number", key: (n) => n },
  "list of strings": { type: "string", key: asText },
  "rows by number": { type: "Box", key: (n) => n, field: "v" },
  "rows by string": { type: "{ id: string }", key: asText, field: "id" },
};

const elementFor = ({ key, field }: Elements, n: string): string => (field ? `{ ${field}: ${key(n)} }` : key(n));
const keyOf = ({ field }: Elements, element: string): string => (field ? `${element}.${field}` : element);
const scoring = (value: string): string => `score = (score * 31 + weigh(${value})) % 1000003;`;

/** The names of a program that has a long loop. */
interface Scene {
  readonly elements: Elements;
  readonly list: string;
  /** The number that a round looks for. It stays the same for a few rounds, and is mostly not in the list. */
  readonly wanted: string;
}

function aliasedList({ type }: Elements, list: string): Aliased {
  const routes = [
    `${list}.reverse()`,
    `${list}.copyWithin(0, 0)`,
    `${list}.map((_, __, whole) => whole)[0] ?? ${list}`,
    `[...${list}]`,
    `${list}.slice()`,
  ];
  return { text: list, type: `${type}[]`, standIn: `([] as ${type}[])`, routes: routes.map((text) => `(${text})`) };
}

function listChange(choices: Choices, { elements, wanted }: Scene, list: string): string {
  const element = elementFor(elements, wanted);
  return choices.pick("change", [
    `${list}.push(${element});`,
    `${list}.unshift(${element});`,
    `${list}[2] = ${element};`,
    `${list}[${list}.length] = ${element};`,
    `[${list}[2]] = [${element}];`,
    `${list}.splice(1, 1, ${element});`,
    `${list}.fill(${element}, 3, 4);`,
    `Object.assign(${list}, [${element}]);`,
    `Array.prototype.push.call(${list}, ${element});`,
    `${list}.forEach((_, at, whole) => { if (at === 2) whole[at] = ${element}; });`,
    `{ ${list}.shift(); ${list}.push(${element}); }`,
    `{ ${list}.length -= 1; ${list}.unshift(${element}); }`,
  ]);
}

function rowChange(choices: Choices, { elements: { field, key }, wanted }: Scene, row: string): string {
  return choices.pick("change", [
    `${row}.${field} = ${key(wanted)};`,
    `${row}["${field}"] = ${key(wanted)};`,
    `[${row}.${field}] = [${key(wanted)}];`,
    `Object.assign(${row}, { ${field}: ${key(wanted)} });`,
  ]);
}

function reading(choices: Choices, { elements, wanted }: Scene, list: string): string {
  const [own, key] = [keyOf(elements, "it"), elements.key(wanted)];
  if (choices.chance("invariant", 20))
    return choices.pick("summary", [
      `new Set(${list}.map((it) => ${own})).has(${key})`,
      `${list}.map((it) => ${own}).join()`,
      `${list}.filter((it) => ${own} > ${elements.key("500")}).length`,
    ]);
  if (!elements.field && choices.chance("byValue", 60))
    return `${list}.${choices.pick("method", ["includes", "indexOf"])}(${key})`;
  const test = `(it) => ${own} === ${key}`;
  return `${list}.${choices.pick("search", [`findIndex(${test})`, `some(${test})`, `find(${test})`, `filter(${test}).length`])}`;
}

/** Runs `body` for each `turn` below `count`. */
function turns(choices: Choices, count: number, body: string): string {
  return choices.form("turns", {
    "turns of for": `for (let turn = 0; turn < ${count}; turn++) { ${body} }`,
    "turns of for of": `for (const turn of allTurns) { ${body} }`,
    "turns of while": `{ let turn = -1; while (++turn < ${count}) { ${body} } }`,
    "turns of do": `{ let turn = 0; do { ${body} } while (++turn < ${count}); }`,
    "turns of forEach": `allTurns.forEach((turn) => { ${body} });`,
    "turns of map": `weigh(allTurns.map((turn) => { ${body} return turn; }));`,
    "turns of nested loops": `for (let lap = 0; lap < 2; lap++) for (const turn of allTurns) { ${body} }`,
  });
}

/** Where the list is made, in relation to the holder of its alias. `make` is its first value. */
function around(choices: Choices, { list, elements }: Scene, make: string, work: string): string {
  const declared = `const ${list}: ${elements.type}[] = ${make};`;
  return choices.form("origin", {
    "list beside its alias": `${declared}\n${work}`,
    "list of a round": `for (const page of [0, 1]) { ${declared}\n${work} }`,
    "list of a callback": `[0, 1].forEach(() => { ${declared}\n${work} });`,
    "list in a variable": `let ${list}: ${elements.type}[] = [];\nfor (const page of [0, 1]) { ${list} = ${make};\n${work} }`,
    "list as a parameter": `const visit = (${list}: ${elements.type}[]): void => { ${work} };\nvisit(${make});`,
    "list as an accumulator": `[0, 1].reduce<${elements.type}[]>((${list}) => { ${work} return ${list}; }, ${make});`,
  });
}

/** What has two names, and what is done under each. */
interface Sharing {
  readonly declaration: string;
  readonly capture: string;
  readonly change: string;
  readonly searched: string;
}

function sharedList(choices: Choices, scene: Scene): Sharing {
  const alias = anyAlias(choices.at("alias"), aliasedList(scene.elements, scene.list));
  const [changed, searched] = choices.pick("names", [
    [scene.list, alias.text],
    [scene.list, alias.text],
    [alias.text, scene.list],
    [alias.text, scene.list],
    [scene.list, scene.list],
  ] as const);
  return { ...alias, change: listChange(choices, scene, changed), searched };
}

function sharedRow(choices: Choices, scene: Scene): Sharing {
  const { list, elements } = scene;
  const row = elementFor(elements, "-1");
  const taken = choices.form("row", {
    "row put into the list": `const cursor = ${row}; ${list}.${choices.pick("put", ["push", "unshift"])}(cursor);`,
    "row assigned to the list": `const cursor = ${row}; ${list}[5] = cursor;`,
    "row read from the list": `const cursor = ${list}${choices.pick("read", ["[5]", ".at(-1)!", ".find(() => true)!", ".slice(2)[0]"])};`,
    "row from a pattern": `const [, cursor] = ${list};`,
  });
  const isOfRow = choices.chance("ofRow", 40);
  const aliased = isOfRow ? { text: "cursor", type: elements.type, standIn: `(${row})` } : aliasedList(elements, list);
  const { declaration, capture, text } = anyAlias(choices.at("alias"), aliased);
  const change = rowChange(choices, scene, isOfRow ? text : "cursor");
  return { declaration, capture: `${taken}\n${capture}`, change, searched: isOfRow ? list : text };
}

export function searchedAlias(choices: Choices, context: Context): Written {
  const elements = choices.form("elements", elementKinds);
  const scene = { elements, list: freshName(choices, "list", context.taken), wanted: "wanted" };
  const share = elements.field && choices.chance("rows", 55) ? sharedRow : sharedList;
  const { declaration, capture, change, searched } = share(choices.at("shared"), scene);
  const count = choices.pick("count", [900, 900, 900, 900, 900, 40]);

  const [helper, changing] = choices.form("changer", {
    "changed in place": ["", change],
    "changed here too": ["", change],
    "changed by a closure": [`const alter = (wanted: number): void => { ${change} };`, "alter(wanted);"],
    "changed by a callback": ["", `[wanted].forEach((wanted) => { ${change} });`],
    "changed in an inner loop": ["", `for (let once = 0; once < 1; once++) ${change}`],
    "never changed": ["", "{}"],
  } as const);
  const steps = [`if (turn % 60 === 1) ${changing}`, scoring(reading(choices.at("reading"), scene, searched))];
  const round = choices.chance("readsFirst", 30) ? steps.toReversed() : steps;
  const body = ["const wanted = turn % 20 === 0 ? turn % 47 : 1000 + (turn >> 2);", ...round].join("\n");
  const work = `${capture}\n${helper}\n${turns(choices, count, body)}`;

  const values = `series(${choices.pick("length", [40, 40, 33, 70, 32])}, 7, 100, []).map((n) => (${elementFor(elements, "n")}))`;
  const make = choices.pick("make", [observed(context, values), `[...${values}]`]);
  const start = `let score = 0;\nconst allTurns = series(${count}, 1, ${count + 1}, []);\n${declaration}`;
  return { setup: `${start}\n${around(choices, scene, make, work)}\n`, text: "score" };
}

/** A short list that one stage of a chain changes, and another reads. */
export function stagedAlias(choices: Choices, { taken }: Context): Written {
  const elements = elementKinds["list of numbers"]!;
  const scene = { elements, list: freshName(choices, "list", taken), wanted: "it + 1" };
  const alias = anyAlias(choices.at("alias"), aliasedList(elements, scene.list));
  const names = [scene.list, alias.text];
  const [changed, read] = choices.chance("swapped", 35) ? names.toReversed() : names;
  const change = choices.pick("change", [
    `${changed}.push(it + 1);`,
    `${changed}.unshift(it + 1);`,
    `${changed}[1] = it + 1;`,
  ]);
  const test = choices.pick("test", [`!${read}.includes(it)`, `${read}[1] !== it`, `${read}.indexOf(it) < 0`]);
  const chain = choices.pick("chain", [
    `[1, 2, 3, 4].filter((it) => ${test}).forEach((it) => { ${change} });`,
    `score += [1, 2, 3, 4].filter((it) => ${test}).map((it) => { ${change} return it; }).length;`,
    `score += [1, 2, 3, 4].map((it) => { ${change} return it + 1; }).map((it) => it * ${read}.length + ${read}[1]).reduce((a, b) => a * 7 + b, 0);`,
  ]);
  const work = `${alias.capture}\n${chain}\n${scoring(`${scene.list}.length + ${scene.list}[1]`)}`;
  return { setup: `let score = 0;\n${alias.declaration}\n${around(choices, scene, "[8, 9]", work)}\n`, text: "score" };
}

/** An accumulator that is copied in each round, while another name still holds the earlier one. */
export function accumulatorAlias(choices: Choices, { taken }: Context): Written {
  const all = freshName(choices, "all", taken);
  const { type, seed, extensions, size } = choices.form("family", {
    "aliased array accumulator": {
      type: "number[]",
      seed: "([] as number[])",
      extensions: [`[...${all}, turn]`, `${all}.concat(turn)`, `${all}.concat([turn, turn])`],
      size: (text: string) => `${text}.length`,
    },
    "aliased object accumulator": {
      type: "Record<string, number>",
      seed: "({} as Record<string, number>)",
      extensions: [`({ ...${all}, [turn]: 1 })`, `({ ...${all}, ["k" + turn]: turn })`],
      size: (text: string) => `Object.keys(${text}).length`,
    },
  });
  const { declaration, capture, text } = lastingAlias(choices.at("alias"), { text: all, type, standIn: seed });
  const count = choices.pick("count", [5, 40, 70]);
  const keep = choices.pick("keep", [capture, `if (turn === 2) ${capture}`, `if (turn === ${count - 2}) ${capture}`]);
  const step = `${choices.chance("looks", 40) ? scoring(size(text)) : ""} ${keep}`;
  const next = choices.pick("extension", extensions);
  const fold = choices.form("fold", {
    "folded by reduce": `const folded = allTurns.reduce((${all}: ${type}, turn) => { ${step} return ${next}; }, ${seed});`,
    "folded by fold": `const folded = allTurns.fold(${seed}, (${all}: ${type}, turn) => { ${step} return ${next}; });`,
    "folded by a loop": `let ${all}: ${type} = ${seed};\nfor (const turn of allTurns) { ${step} ${all} = ${next}; }\nconst folded = ${all};`,
  });
  const start = `let score = 0;\nconst allTurns = series(${count}, 1, 100, []);\n${declaration}`;
  return { setup: `${start}\n${fold}\n`, text: `[score, ${size(text)}, folded]` };
}
