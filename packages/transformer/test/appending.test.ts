// Lists that are copied for each addition, and the ways in which an earlier one can be seen.
import { behavesAlike } from "../../../test/support/differential.js";

const verdict = "no chain: rewritten";
const appended = { verdict, emits: /\.push\(/, omits: /\b(owned|pending)\b/ } as const;
const flagged = { verdict, emits: /\b(owned = false|streak = -1)\b/ } as const;
const counted = { verdict, emits: /--pending === 0/ } as const;
const copied = { verdict: "runtime: repeated-copy", omits: /\b(owned|pending|entry)\b/ } as const;
const unchanged = { verdict: "no chain: unchanged" } as const;

/** Calls its listeners when it likes, as far as the compiler can tell. */
const feed = {
  files: {
    "feed.ts": `export class Feed<T> {
      private listeners: ((value: T) => unknown)[] = [];
      on(listener: (value: T) => unknown): void { this.listeners.push(listener); }
      emit(value: T): T { for (const listener of this.listeners) listener(value); return value; }
    }`,
  },
  imports: 'import { Feed } from "./feed.js";',
};

behavesAlike("a list that grows in a loop", {
  "by a store whose value is tested": [
    `let all: number[] = []; for (const x of list(1, 2)) (all = all.concat(x)) && log(x); return all;`,
    copied,
  ],
  "by a store that is a condition": [
    `const all = new Map<number, number[]>(); for (const x of list(1, 2)) all.set(0, [...(all.get(0) ?? []), x]) ? log(x) : log(-x); return all;`,
    copied,
  ],
  "by spreads": [
    `let all: unknown[] = [0]; for (const n of list(1, 2)) { all = [...all, n, all.length]; all = [...all, ...list(n, 7)]; all = [...all, 9, ...new Set([n])]; } return all;`,
    appended,
  ],
  "by concat of all kinds of things": [
    `const holey = list(1, 2, 3); delete holey[2]; const closed = Object.assign([8, 9], { [Symbol.isConcatSpreadable]: false });
    const parts = list<unknown>(holey, Array(500).fill(4), 1, 2, 3, 4, holey, 5, null, "ab", { length: 1, 0: 6 }, { length: 2, 0: 7, [Symbol.isConcatSpreadable]: true }, closed, holey);
    let all: unknown[] = []; for (const part of parts) all = all.concat(part, [part]);
    let lists: number[] = []; for (const part of list(holey, closed, undefined!)) lists = lists.concat(part);
    return [all, lists];`,
    appended,
  ],
  "by concat of arrays that are typed as numbers": [
    `const values: number[] = list<any>([1], 2, [3, 4], null); let all: number[] = []; const groups: Record<string, number[]> = {};
    for (const value of values) { all = all.concat(value); groups.a = (groups.a ?? []).concat(value || 0); }
    return [all, groups, values.reduce<number[]>((flat, value) => flat.concat(value), [])];`,
    { ...appended, verdict: "one pass", gives: [[1, 2, 3, 4, null], { a: [1, 2, 3, 4, 0] }, [1, 2, 3, 4, null]] },
  ],
  "by concat of what can only be a primitive": [
    `let all: number[] = []; for (const n of list(1, 2)) all = all.concat(n > 1 ? -n : n * 2, 0); return all;`,
    { ...appended, omits: /isArray|concat/ },
  ],
  "by more than a call can take": [
    `let all: number[] = []; for (const n of list(2e5, 2e5)) all = [...all, ...Array<number>(n)]; return all.length;`,
    { ...appended, gives: 4e5 },
  ],
  "and is searched": [
    `let all: any = []; for (const n of list(1, 2, 1)) if (!all.includes(n)) all = all.concat(n); return all;`,
    { ...appended, gives: [1, 2] },
  ],
  "with an error half-way": [
    `function* failing() { yield 1; throw new Error("x"); } let all: number[] = [];
    for (const n of list(1, 2)) try { all = [...all, n, ...failing()]; } catch { log(all.length); } return all;`,
    { ...appended, gives: [] },
  ],
  "across awaits and yields": [
    `async function* sums() { let all: number[] = []; for (const n of list(1, 2, 3)) { all = all.concat(await log(n)); if (n > 1) yield all; } }
    const seen = []; for await (const all of sums()) seen.push(all); return seen;`,
    {
      ...flagged,
      gives: [
        [1, 2],
        [1, 2, 3],
      ],
    },
  ],
  "from a list of somebody else's": [
    `const first = [0]; function grow(all: number[], n: number) { while (n-- > 0) all = all.concat(n); return all; }
    return [grow(first, 6), grow(first, 0) === first, first];`,
    { ...flagged, gives: [[0, 5, 4, 3, 2, 1, 0], true, [0]] },
  ],
  "from a subclass, a string, or nothing": [
    `class Loud extends Array<number> { override push(...xs: number[]) { return log(super.push(...xs)); } }
    function grow(all: any) { for (const n of list(1, 2, 3, 4, 5)) all = all.concat(log(n)); return all; }
    const same = [5], odd = { concat: () => same };
    log([grow(new Loud()) instanceof Loud, grow("a"), grow(odd), same]); return grow(undefined);`,
    flagged,
  ],
  "from a default": [
    `let all: number[] | undefined; for (const n of list(1, 2, 3)) { all = [...(all ?? []), n]; if (n === 2) all = undefined; } return all;`,
    { ...flagged, gives: [3] },
  ],
  "and is handed on now and then": [
    `const kept = []; let batch: number[] = [];
    for (const n of list(1, 2, 3, 4, 5, 6)) { batch = [...batch, n]; if (n % 2 === 0) kept.push({ batch }); if (n === 4) batch = []; } return kept;`,
    { ...flagged, gives: [{ batch: [1, 2] }, { batch: [1, 2, 3, 4] }, { batch: [5, 6] }] },
  ],
  "and is replaced now and then": [
    `const other = [9]; let all: number[] = []; for (const n of list(1, 2, 3, 4, 5, 6)) { all = all.concat(n); if (n === 1) all = other; } return [all, other];`,
    { ...flagged, gives: [[9, 2, 3, 4, 5, 6], [9]] },
  ],
  "after a concat that has failed": [
    `const kept = [], broken = { length: 2 ** 53, [Symbol.isConcatSpreadable]: true }; let all: unknown[] = [];
    for (const part of list<unknown>(1, broken, 2)) { try { all = all.concat(part); } catch {} if (part === 1) kept.push(all); } return [kept, all];`,
    { ...flagged, gives: [[[1]], [1, 2]] },
  ],
  "and is given a hole or a property": [
    `let all: number[] = []; for (const n of list(1, 2, 3)) { all = [...all, n]; if (n === 2) all[-1] = all.length = 4; } return [all, Object.keys(all)];`,
    flagged,
  ],
  "while it is walked": [
    `let all = [1, 2]; for (const n of all) all = all.concat(n); all.forEach((n) => { all = all.concat(n); }); return all;`,
    { ...flagged, gives: [1, 2, 1, 2, 1, 2, 1, 2] },
  ],
  "while a fused chain walks it": [
    `let all = [1, 2]; for (const n of all.asSequence().filter((x) => x > 0)) all = [...all, n]; return all;`,
    { ...flagged, verdict: "one pass", gives: [1, 2, 1, 2] },
  ],
  "in a callback that is inlined twice": [
    `const kept: unknown[] = []; const sorted = list(3, 1, 2).asSequence().map((n) => n + 1).maxBy((n) => { let all = list(0); for (let i = 0; i < n; i++) { all = all.concat(i); if (i === 1) kept.push(all); } return all.length; }); return [sorted, kept];`,
    { ...flagged, verdict: "one pass" },
  ],
  "by a chain, which stays one loop": [
    `let all: number[] = []; for (const page of list([1, 2], [3])) all = [...all, ...page.filter((n) => n > 1).map((n) => n * 2)];
    for (const page of list([1, 2], [3])) { const kept = page.filter((n) => n > 1); all = [...all, 0, ...kept.map((n) => -n)]; } return all;`,
    { verdict: "several passes: array-after", emits: /all\.push\(/, omits: /\.(filter|map)\(/ },
  ],
  "as a fold's accumulator": [
    `return list(1, 2).reduce<number[]>((all, n) => { if (n > 0) all = all.concat(n, n); return all; }, []);`,
    { ...appended, gives: [1, 1, 2, 2] },
  ],
  "by both kinds of copy": [
    `let all: unknown[] = []; for (const n of list(1, 2, 3, 4)) { if (n % 2) all = all.concat([n, , n]); else all = [...all, n]; } return all;`,
    { ...flagged, verdict: "no chain: rewritten" },
  ],
  "and is handed on in each round": [
    `let all: number[] = []; for (const n of list(1, 2)) { all = [...all, n]; log(all); }`,
    copied,
  ],
  "by itself": [`let all = [1]; for (const _ of list(1, 2)) all = all.concat(all); return all;`, copied],
  "by what is taken from it": [
    `let all = [1]; for (const _ of list(1, 2)) all = [...all, all.pop()!]; return all;`,
    copied,
  ],
  "under a destructuring": [
    `let all = [1]; for (const n of list(1, 2)) { all = [...all, n]; if (n > 1) [all] = [[0]]; } return all;`,
    copied,
  ],
  "but is a string": [`let all = ""; for (const n of list("a", "b")) all = all.concat(n); return all;`, unchanged],
  "but in few rounds": [
    `const sides = ["top", "left"] as const; let all: string[] = []; for (const side of sides) all = all.concat(side);
    return sides.reduce((more, side) => [...more, side], all);`,
    unchanged,
  ],
  "in few rounds of many": [
    `const sides = ["top", "left"] as const; let all: string[] = []; for (const n of list(1, 2)) for (const side of sides) all = all.concat(side + n); return all;`,
    appended,
  ],
  "but only once": [`let all = [1]; all = all.concat(2); return all;`, unchanged],
});

behavesAlike(
  "a list that grows in a closure",
  {
    "and is read by another": [
      `const pages = new Feed<number[]>(), idle = new Feed<void>(); let all: number[] = [];
      pages.on((page) => { all = all.concat(page); }); idle.on(() => log(all));
      pages.emit([1]); pages.emit([2]); idle.emit(); pages.emit([3]); pages.emit([4]); return all;`,
      { ...flagged, gives: [1, 2, 3, 4] },
    ],
    "and is put into its own addition": [
      `let all: unknown[] = []; const state = () => all;
      for (const n of list(1, 2)) all = [...all, { n, before: state() }]; return all;`,
      flagged,
    ],
    "and is added to itself through a getter": [
      `let all = [1]; const store: { items: number[] } = { get items() { return all; } };
      const add = () => { all = [...all, ...store.items]; }; add(); add(); return all;`,
      { ...flagged, gives: [1, 1, 1, 1] },
    ],
    "and is an entry that is put into its own addition": [
      `const groups: Record<string, unknown[]> = { a: [] }, state = () => groups.a;
      for (const k of list("a", "a")) groups[k] = [...groups[k], state()]; return groups;`,
      flagged,
    ],
    "and is a var": [
      `const rows = new Feed<number>(); var all = [0]; rows.on((n) => { all = [...all, n]; }); rows.emit(1); const before = all; rows.emit(2); return [before, all];`,
      {
        ...flagged,
        gives: [
          [0, 1],
          [0, 1, 2],
        ],
      },
    ],
    "that calls itself for the addition": [
      `let all: number[] = []; function visit(n: number): number { if (n > 0) all = all.concat(visit(n - 1)); return n; } visit(1); visit(3); return all;`,
      { ...counted, gives: [0, 2] },
    ],
    "that runs several times at once": [
      `let all: number[] = []; await Promise.all(list(1, 2, 3).map(async (n) => { all = all.concat(await n); all = all.concat(n); })); return all;`,
      counted,
    ],
    "whose addition empties it": [
      `const reset = new Feed<number>(); let all = [0]; reset.on(() => { all = []; }); for (const n of list(1, 2)) all = all.concat(reset.emit(n)); return all;`,
      { ...counted, gives: [0, 1, 2] },
    ],
    "whose addition hands it on": [
      `const peek = new Feed<number>(); let all = [0]; peek.on(() => log(all)); for (const n of list(1, 2)) all = all.concat(peek.emit(n)); return all;`,
      flagged,
    ],
    "while it is searched": [
      `const more = new Feed<number>(); let all = [0]; more.on((n) => { all = [...all, n]; }); return [all.includes(more.emit(5)), all.length];`,
      { ...flagged, gives: [false, 2] },
    ],
    "by a spread whose addition changes it": [
      `const cut = new Feed<number>(); let all = [0]; cut.on(() => all.pop()); for (const n of list(1, 2)) all = [...all, cut.emit(n)]; return all;`,
      copied,
    ],
    "that returns it": [
      `let all: number[] = []; const add = (n: number) => (all = [...all, n]); return [add(1), add(2)];`,
      copied,
    ],
  },
  feed,
);

const keys = `list("a", "b", "a", "a")`;

behavesAlike(
  "the lists in a record or a Map",
  {
    "of a record": [
      `const groups: Record<string, string[]> = {}; ${keys}.forEach((k) => (groups[k] = (groups[k] || []).concat(k))); return groups;`,
      { ...appended, gives: { a: ["a", "a", "a"], b: ["b"] } },
    ],
    "of a record, by whole lists": [
      `const groups: Record<string, string[]> = {}; for (const k of ${keys}) groups[k] = (groups[k] ?? []).concat(list(k)); return groups;`,
      { ...appended, gives: { a: ["a", "a", "a"], b: ["b"] } },
    ],
    "of a Map": [
      `const groups = new Map<string, string[]>(); for (const k of ${keys}) groups.set(k.trim(), [...(groups.get(k.trim()) ?? []), k]); return groups;`,
      appended,
    ],
    "by way of a constant": [
      `const groups = new Map<string, string[]>(); for (const k of ${keys}) { const group = groups.get(k) ?? []; groups.set(k, [...group, k]); } return groups;`,
      appended,
    ],
    "in a branch": [
      `const groups = new Map<string, string[]>(); for (const k of ${keys}) groups.set(k, groups.has(k) ? groups.get(k)!.concat(k) : [k]); return groups;`,
      appended,
    ],
    "of a fold": [
      `return ${keys}.reduce<Record<string, string[]>>((groups, k) => { groups[k] = [...(groups[k] ?? []), k]; return groups; }, {});`,
      appended,
    ],
    "of a fold that copies the record too": [
      `return list("a", "__proto__", "a", "__proto__").reduce<Record<string, string[]>>((groups, k) => ({ ...groups, [k]: Object.hasOwn(groups, k) ? [...groups[k], k] : [k] }), {});`,
      appended,
    ],
    "of such a fold, that hands one on": [
      `return ${keys}.reduce<Record<string, string[]>>((groups, k) => { log(groups[k]); return { ...groups, [k]: [...(groups[k] ?? []), k] }; }, {});`,
      { verdict, omits: /\.push\(/ },
    ],
    "of fields": [
      `const result = { good: [] as string[], bad: [] as string[], count: 0 };
      for (const k of ${keys}) { result.count++; if (k === "a") result.good = [...result.good, k]; else result.bad = result.bad.concat(k); } return result;`,
      appended,
    ],
    "with a hasOwnProperty of its own": [
      `const result = { all: [] as string[], hasOwnProperty: function () { return log(this.all); } };
      for (const k of ${keys}) { result.all = [...result.all, k]; if (k === "b") result.hasOwnProperty(); }`,
      copied,
    ],
    "that is given a hasOwnProperty": [
      `const result = { all: [] as string[] }; result.hasOwnProperty = function () { return !log(this.all); };
      for (const k of ${keys}) { result.all = [...result.all, k]; if (k === "b") result.hasOwnProperty(k); }`,
      copied,
    ],
    "with an inherited member for a key": [
      `const groups: Record<string, string[]> = {}; for (const k of list("a", "constructor")) groups[k] = [...(groups[k] ?? []), log(k)];`,
      appended,
    ],
    "that inherits a list": [
      `const theirs = [1], groups: Record<string, unknown[]> = {};
      for (const k of list("__proto__", "0")) { if (k.length > 1) groups[k] = [theirs]; else groups[k] = groups[k].concat(2); } return [theirs, groups[0]];`,
      { ...appended, gives: [[1], [1, 2]] },
    ],
    "that is handed on between calls": [
      `const rows = new Feed<string>(), groups = new Map<string, string[]>(); rows.on((k) => { groups.set(k, [...(groups.get(k) ?? []), k]); });
      rows.emit("a"); rows.emit("a"); const before = groups.get("a"); rows.emit("a"); return [before, groups];`,
      flagged,
    ],
    "that holds somebody else's": [
      `const theirs = ["x"], groups: Record<string, string[]> = { a: theirs }; for (const k of ${keys}) groups[k] = [...(groups[k] ?? []), k]; return theirs;`,
      copied,
    ],
    "with one list under two keys": [
      `const groups: Record<string, string[]> = {}; for (const k of ${keys}) { groups[k] = [...(groups[k] ?? []), k]; if (k === "b") groups.c = groups.a; } return groups;`,
      copied,
    ],
    "with a key that changes": [
      `let n = 0; const groups: Record<number, string[]> = {}; for (const k of ${keys}) groups[n++ % 3] = [...(groups[n++ % 3] ?? []), k]; return groups;`,
      copied,
    ],
    "from another entry": [
      `const paths: Record<number, number[]> = {}; for (const n of list(1, 2)) paths[n] = [...(paths[n - 1] ?? []), n]; return paths;`,
      unchanged,
    ],
  },
  feed,
);

behavesAlike("a fold over somebody else's seed", {
  "pushes only onto its own copy": [
    `const seed = Object.freeze([0]) as number[];
    return list(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11).reduce((all, n) => (n < 2 ? all : n % 2 ? all.concat(n) : all.concat(list(n))), seed);`,
    { verdict: "one pass", emits: /streak = -1/, gives: [0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11] },
  ],
});

behavesAlike("a fold that assigns to its accumulator", {
  "counts its short additions, and gives the same list on either side of that count": [
    `const parts = [Array.from({ length: 300 }, (_, i) => i), [1], [2], [3], [4], [5], [6]];
    const all = parts.reduce((all: number[], part) => { all = all.concat(part); return all; }, []); return [all.length, all[305], parts[0].length];`,
    { verdict: "one pass", emits: /streak > \(/, gives: [306, 6, 300] },
  ],
});
