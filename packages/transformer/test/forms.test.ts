// The syntax and the functions with which chains start and end, and the steps between them that call nothing.
import { behavesAlike } from "../../../test/support/differential.js";

const fused = { verdict: "one pass" };
const holey = "const holey = list(1, 2, 3); delete holey[1];";
const bounds = "list(0, 1, 2, 9, -1, -2, -9, 1.9, -0.5, NaN, Infinity, -Infinity, undefined!)";

behavesAlike("sources", {
  "entries, with no pair": [
    `const o: Record<string, number> = { b: 1, 2: 2, a: 3 }; return Object.entries(o).filter(([, v]) => v > 1).map(([k]) => k);`,
    { verdict: "one pass", ...fused, gives: ["2", "a"], omits: /entries/ },
  ],
  "entries of a missing object": [
    `return Object.entries(list<Record<string, number>>()[0]!).map(([k]) => k);`,
    { verdict: "one pass" },
  ],
  "entries that a stage changes": [
    `const o: Record<string, number> = { a: 1, b: 2 }; return Object.entries(o).map(([, v]) => (o.b = v + 5) + v);`,
    { verdict: "runtime: shared-state" },
  ],
  "a spread of each kind": [
    `const m = new Map([[1, 2], [3, 4]]), s = new Set([5]), t = Uint8Array.of(6);
     return [[...m].map(([k, v]) => k + v), [...m.values()].filter((v) => v > 2), [...s].map((x) => x), [..."a😀"].map((c) => c.length), [...t].map((x) => x * 100)];`,
    { verdict: "one pass", ...fused, omits: /\.\.\./ },
  ],
  "a spread fills holes": [
    `${holey} return [...holey].map((x) => x);`,
    { verdict: "one pass", gives: [1, undefined, 3] },
  ],
  "a spread of a generator is not cut short": [
    `function* g() { yield log(1); yield log(2); } return [...g()].some((x) => x > 0);`,
    { verdict: "runtime: cannot-skip" },
  ],
  "Array.from sees what its callback adds": [
    `const xs = list(1); return Array.from(xs, (x, i) => { if (i < 2) xs.push(x + 1); return x; });`,
    { verdict: "one pass", ...fused, gives: [1, 2, 3] },
  ],
  "Array.from of any length": [
    `return ${bounds}.slice(0, 10).map((length) => Array.from({ length }, (x, i) => [x, i]));`,
    { verdict: "one pass", omits: /from\(.*=>/ },
  ],
  "Array.from of too great a length": [
    `return Array.from({ length: 2 ** 32 }, (_, i) => i).some((i) => i > 1);`,
    { verdict: "one pass" },
  ],
  "Array.from of something like an array": [
    `return Array.from({ length: 2, 0: 5 } as ArrayLike<number>, (x) => x).map((x) => x);`,
    { verdict: "runtime: no-rule" },
  ],
  "two parts": [
    `const a = list(1, 2), b = new Set([3]); return [...a, ...b].map((x, i) => x * i);`,
    { verdict: "one pass", ...fused },
  ],
  "a missing part after an early exit": [
    `const a = list(1), b = list<number[]>()[0]!; return [...a, ...b].some((x) => x > 0);`,
    { verdict: "one pass" },
  ],
  "parts are evaluated in order": [
    `const xs = list(1, 2); return [log(0), ...xs.map((x) => log(x)), xs.push(7), ...xs.filter((x) => log(x) > 1)];`,
    { verdict: "one pass", ...fused, gives: [0, 1, 2, 3, 2, 7] },
  ],
  "a part with holes": [
    `${holey} return [0, ...holey.map((x) => x * 2)];`,
    { verdict: "one pass", gives: [0, 2, undefined, 6] },
  ],
  "concat keeps holes, and takes a missing array whole": [
    `${holey} return [holey.concat(holey).map((x, i) => x + i), holey.concat(list<number[]>()[0]!).map((x) => x), holey.concat(4).filter((x) => x > 1)];`,
    { verdict: "one pass", ...fused, omits: /concat/ },
  ],
  "concat goes by the value of its argument, whatever the type says": [
    `const one = list<any>([7, 8])[0] as number, many = list<any>("ab", 5) as string[][];
    return [list(1, 2).concat(one).map((x) => [x]), list("c").concat(many[0]!).map((x) => [x]), list("c").concat(many[1]!).map((x) => [x])];`,
    { verdict: "one pass", ...fused, omits: /concat/ },
  ],
  "flat and flatMap keep what is no array, whatever its type": [
    `const all = list<unknown>([1], 2, "ab", { length: 1 }, new Set([3])) as unknown[][];
      return [all.map((x) => x).flat().map((x) => x), all.flatMap((x) => x).map((x) => x)];`,
    { verdict: "one pass" },
  ],
  "flat drops holes, and keeps what is missing": [
    `${holey} return list(holey, undefined!, [4]).map((x) => x).flat().map((x) => x);`,
    { verdict: "one pass", ...fused, gives: [1, 3, undefined, 4] },
  ],
  "a hidden global is the user's own": [
    `const Set = class { size = 7; constructor(_: unknown) {} }; return new Set(list(1).map((x) => x)).size;`,
    { verdict: "no chain: unchanged" },
  ],
});

behavesAlike("sinks", {
  "a Set, from any callback": [`${holey} return new Set(holey.map((x) => log(x)));`, { verdict: "one pass", ...fused }],
  "a Set of parts": [
    `const a = list(1, 2); return new Set([0, ...a, ...a.map((x) => x + 1)]);`,
    { verdict: "one pass", ...fused, omits: /\.\.\./ },
  ],
  "a Map fails on a hole only after every callback": [
    `${holey} return new Map(holey.map((x) => [log(x), x]));`,
    { verdict: "one pass", ...fused },
  ],
  "a Map of pairs that are used again": [
    `const pair: [number, number] = [0, 0]; return new Map(list(1, 2).map((x) => { pair[0] = x; return pair; }));`,
    { verdict: "runtime: outward-write" },
  ],
  "an object, with any key": [
    `return Object.getOwnPropertyDescriptors(Object.fromEntries(list("a", "__proto__", "1", "a").map((k, i) => [k, { i }])));`,
    { verdict: "one pass", ...fused },
  ],
  "an object whose function has no name": [
    `return Object.fromEntries(list("a").map((k) => [k, () => k])).a!.name;`,
    { verdict: "one pass" },
  ],
  "push into a private array": [
    `const out = [0]; const n = out.push(...list(1, 2).filter((x) => x > 1)); return [n, out];`,
    { verdict: "one pass", ...fused, gives: [2, [0, 2]] },
  ],
  "push into an array that a catch can see": [
    `const out = [0]; try { out.push(...list({ a: 1 }, undefined!).map((x) => x.a)); } catch {} return out;`,
    { verdict: "runtime: outward-write" },
  ],
  "Math.max and Math.min": [
    `const k = 1; return [list(2, NaN), list<number>(), list(-0, 0)].map((xs) => [Math.max(...xs.map((x) => x)), Math.min(k, ...xs.map((x) => x), 0)]);`,
    { verdict: "one pass", omits: /\.\.\./ },
  ],
  "flat before a test that no hole passes": [
    `${holey} return list(holey, list(3)).flat().filter((x) => x > 1).map((x, i) => x + i);`,
    { verdict: "one pass", gives: [3, 4], omits: / in inner/ },
  ],
  "an argument after a spread sequence": [
    `const xs = list(1, 2); return Math.max(...xs.asSequence().map((x) => log(x)), (xs.push(9), log(0)));`,
    { verdict: "runtime: no-rule" },
  ],
  "a key that converts to __proto__": [
    `return Object.keys(Object.fromEntries(list("__proto__").map((key) => [[key], {}])));`,
    { verdict: "one pass" },
  ],
  "an argument that stands before the spread": [
    `let k = 1; const xs = () => (k = 9, [2]); return Math.max(k, ...xs().map((x) => x));`,
    { verdict: "runtime: no-rule" },
  ],
  "a pattern takes only what it needs": [
    `const [a, , b = 7] = list(1, 2, 3, 4).filter((x) => x > 2); return [a, b];`,
    { verdict: "one pass", ...fused, gives: [3, 7], emits: /break/ },
  ],
  "a pattern skips no effect": [
    `const [a] = list(1, 2).filter((x) => log(x) > 0).map((x) => x); return a;`,
    { verdict: "one pass" },
  ],
  "a length or a size that is compared": [
    `return list(list<number>(), [1], [1, 2], [1, 2, 3], [1, 1, 1]).map((xs) => [
      xs.filter((x) => x > 0).length > 0, xs.filter((x) => x > 0).length === 2, 2 <= xs.filter((x) => x > 0).length, xs.filter((x) => x > 0).length < 0,
      !xs.filter((x) => x > 0).length, xs.count((x) => x > 0) != 1, new Set(xs.map((x) => x)).size > 1, 1 > xs.filter((x) => x > 0).length]);`,
    { verdict: "one pass", emits: /break/ },
  ],
  "for…of with a private body": [
    `let total = 0; for (const [k, v] of Object.entries({ a: 1, b: 2, c: 3 }).filter(([k]) => k < "c")) { if (v > 1) break; total += v + k.length; } return total;`,
    { verdict: "one pass", ...fused, gives: 2 },
  ],
  "for…of over a copy that the body changes": [
    `const s = new Set([1, 2]); for (const x of [...s]) { s.delete(2); s.add(x + 10); } return s;`,
    { verdict: "runtime: no-gain", emits: /\.\.\.s/ },
  ],
  "for…of with a var that a stage reads": [
    `var limit = 0, n = 0; for (const x of list(1, 2, 3).filter((x) => x > limit)) { var limit = 5; n += x; } return n;`,
    { verdict: "runtime: no-gain" },
  ],
});

behavesAlike("in the middle", {
  "concat stays a call before a search for a value": [
    `const xs = list(1, 2), ys = list(3); return [xs.concat(ys).includes(3), xs.concat(ys).indexOf(3)];`,
    { verdict: "runtime: no-gain", gives: [true, 2] },
  ],
  "slice with any bounds": [
    `${holey} const xs = list(1, 2, 3, 4, 5); return ${bounds}.map((a) => ${bounds}.map((b) =>
      [xs.filter((x) => x > 1).slice(a, b).map((x, i) => x + i), holey.slice(a, b).map((x) => x), xs.filter((x) => x > 1).slice(a).join()]));`,
    { verdict: ["one pass", "runtime: quadratic-search"], omits: /slice/ },
  ],
  "slice of an iterator that can be walked once": [
    `const m = new Set([1, 2, 3]), k = -1; return [...m.values()].filter((x) => x > 0).slice(0, k);`,
    { verdict: "several passes: needs-all-input" },
  ],
  "reverse of a copy": [
    `${holey} return [[...holey].reverse().findIndex((x) => x > 1), holey.slice().reverse().map((x, i) => x + i), holey];`,
    { verdict: "one pass", ...fused },
  ],
  "reverse of an array that others have": [
    `const xs = list(1, 2); return [xs.reverse().map((x) => x), xs];`,
    { verdict: "runtime: returns-input" },
  ],
  "reverse after a map that logs": [
    `${holey} return new Set(holey.map((x) => log(x)).reverse());`,
    { verdict: "several passes: needs-all-input" },
  ],
  "toReversed and toSorted": [
    `${holey} return [holey.filter((x) => x > 0).toReversed().map((x) => x), holey.map((x) => x).toSorted((a, b) => b - a).map((x) => x)];`,
    { verdict: ["one pass", "several passes: needs-all-input"] },
  ],
  indexOf: [
    `${holey} return [holey.map((x) => x * 2).indexOf(6), holey.map((x) => x).indexOf(undefined!), list(NaN).map((x) => x).indexOf(NaN)];`,
    { verdict: "one pass", gives: [2, -1, -1] },
  ],
});

behavesAlike("steps in constants", {
  "join into one loop": [
    `const xs = list(1, 2, 3); const big = xs.filter((x) => x > 1); const k = 2; const twice = big.map((x) => x * k); return 1 + twice.length;`,
    { verdict: "one pass", ...fused, gives: 3, omits: /big|twice/ },
  ],
  "feed a loop": [
    `const big = list(1, 2).filter((x) => x > 1); let n = 0; for (const x of big) n += x; return n;`,
    { verdict: "one pass", omits: /big/ },
  ],
  "stay where something runs between them": [
    `const xs = list(1, 2); const big = xs.filter((x) => x > 1); const n = xs.push(5); return big.map((x) => x + n);`,
    { verdict: "no chain: unchanged" },
  ],
  "stay where an operand runs first": [
    `const xs = list(1, 2); const big = xs.filter((x) => x > 1); return [xs.push(5), big.map((x) => x)];`,
    { verdict: "no chain: unchanged" },
  ],
  "stay where the use may not run": [
    `const big = list({ a: 1 }, undefined!).filter((x) => x.a > 1); return trace.length > 0 && big.map((x) => x);`,
    { verdict: "no chain: unchanged" },
  ],
  "stay where a name would change its meaning": [
    `const x = 1; const big = list(1, 2).filter((y) => y > x); for (const x of big) return x;`,
    { verdict: "no chain: unchanged" },
  ],
});
