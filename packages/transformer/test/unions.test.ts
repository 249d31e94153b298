import { behavesAlike, type Case, type Verdict } from "../../../test/support/differential.js";

const imports = `
interface Cat { name: string; lives: number }
interface Dog { name: string; tricks: number }
const dogs = (): Dog[] => [{ name: "Rex", tricks: 2 }, { name: "Bo", tricks: 1 }, { name: "Max", tricks: 0 }];
const pets: () => Cat[] | Dog[] = dogs;
const petSet = (): Set<Cat> | Set<Dog> => new Set(dogs());
const petMap = (): Map<string, Cat> | Map<string, Dog> => new Map([["Rex", dogs()[0]], ["Bo", dogs()[1]], ["Max", dogs()[2]]]);
const petSequence = (): kt.Sequence<Cat> | kt.Sequence<Dog> => new kt.Sequence(() => dogs().values());
const anyPets = (): Cat[] | Set<Dog> => new Set(dogs());
const sizes = ["s", "m"] as const;`;

const fused = (body: string, gives: unknown, verdict: Verdict = "one pass"): Case => [
  body,
  { verdict, gives, emits: /for \(/, omits: /=>/ },
];

behavesAlike(
  "a union of collections",
  {
    "of arrays, in plain functions": fused(
      `return kt.sumOf(kt.filter(pets(), (p) => p.name > "C"), (p) => p.name.length);`,
      6,
      "several passes: array-before",
    ),
    "of arrays, in methods": fused(
      `return pets().filterNot((p) => p.name < "C").zipWithNext((a, b) => a.name + b.name);`,
      ["RexMax"],
      "several passes: array-before",
    ),
    "of Sets": fused(`return petSet().filter((p) => p.name < "R").first((p) => p.name.length > 2).name;`, "Max"),
    "of Maps": fused(`return petMap().filter(([name]) => name < "R").count(([, p]) => p.name.length > 2);`, 1),
    "of sequences": fused(
      `return petSequence().filter((p) => p.name < "R").first((p) => p.name.length > 2).name;`,
      "Max",
    ),
    "of an array and a Set": fused(`return kt.count(kt.map(anyPets(), (p) => p.name), (name) => name.length > 2);`, 2),
    "of groupings": [
      `return pets().groupingBy((p) => p.name.length).fold("", (text, p) => text + p.name);`,
      {
        verdict: "several passes: array-before",
        gives: new Map([
          [3, "RexMax"],
          [2, "Bo"],
        ]),
      },
    ],
    "of Sets and Maps, with no loop": [
      `return [petSet().shuffled(() => 0).length, petMap().getOrDefault("Al", null), petMap().remove("Bo")?.name];`,
      { verdict: "runtime: no-rule", gives: [3, null, "Bo"] },
    ],
    "as an argument": [
      `return list(1).plus(pets()).count() + list(1, 2).zip(petSet()).count();`,
      { verdict: "one pass", gives: 6 },
    ],
    "as a callback's result": fused(`return kt.rangeTo(1, 2).flatMap(() => pets()).count((p) => p.name > "C");`, 4),
    "that may be a Set stays one": [
      `return kt.count(kt.plus(anyPets(), [1, 1]), (value) => value === 1);`,
      { verdict: "one pass", gives: 1 },
    ],
    "of numbers or strings is sorted as what it is": [
      `const values = (): Set<number> | Set<string> => new Set([10, 9]); return [values().sorted(), kt.max(values())];`,
      { verdict: "no chain: rewritten", gives: [[9, 10], 10] },
    ],
    "that is made of mixed arguments": [
      `return kt.listOf(list(1), kt.setOf("a"), "bc").flatten().joinToString("");`,
      { verdict: "several passes: array-before", gives: "1abc" },
    ],
  },
  { imports },
);

behavesAlike(
  "a search for what the type of the elements rules out",
  {
    "finds no other string": [
      `const words = list("m", "xl"); return [words.filter((word) => sizes.contains(word)), sizes.minus(words), sizes.containsAll(words)];`,
      { verdict: "no chain: rewritten", gives: [["m"], ["s"], false] },
    ],
    "finds no missing value": [
      `const wanted = list<string | null | undefined>(null, undefined, "a");
       return wanted.map((word) => [list("a").map((x) => x).contains(word), kt.indexOf("a", word), kt.contains("null", word)]);`,
      {
        verdict: "one pass",
        gives: [
          [false, -1, false],
          [false, -1, false],
          [true, 0, false],
        ],
      },
    ],
    "finds no missing value in a range": [
      `return kt.contains(kt.rangeTo(0, 1), null);`,
      { verdict: "no chain: unchanged", gives: false },
    ],
  },
  { imports },
);
