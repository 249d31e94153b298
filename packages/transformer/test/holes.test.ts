import { behavesAlike } from "../../../test/support/differential.js";

const rows = "const rows = new Array<{ n: number }>(3); rows[1] = { n: 4 };";
const gaps = "const rows = [...new Array<{ n: number }>(2), { n: 4 }]; rows.length = 5;";

behavesAlike("holes among objects", {
  "are skipped where the callback reads a property": [
    `${rows} return rows.filter((row) => row.n > 1).map((row) => row.n);`,
    { verdict: "one pass", gives: [4] },
  ],
  "also where it destructures, or is named": [
    `${rows} function isLarge(row: { n: number }) { return row.n > 1; } return [rows.map(({ n }) => n).map((n) => n).slice(0, 9).join(), rows.filter(isLarge).length];`,
    { verdict: "one pass", gives: [",4,", 1] },
  ],
  "need no value after map where the next test refuses undefined": [
    `${rows} return [rows.map((row) => row.n).first((n) => n > 1), rows.map((row) => row.n).filterNotNull()];`,
    { verdict: "one pass", gives: [4, [4]], omits: /: undefined/ },
  ],
  "are undefined after map where the next test can pass": [
    `${rows} return rows.map((row) => row.n).count((n) => !(n > 1));`,
    { verdict: "one pass", gives: 2 },
  ],
  "stay holes after map": [
    `${rows} return Object.keys(rows.map((row) => row.n).map((n) => n + 1));`,
    { verdict: "one pass", gives: ["1"] },
  ],
});

behavesAlike("undefined is told from a hole", {
  "where the callback ignores the element": [
    `${gaps} return rows.map((_, i) => i).map((n) => n).slice(0, 9).join();`,
    { verdict: "one pass", gives: "0,1,2,," },
  ],
  "where it tests the element first": [
    `${gaps} return [rows.filter((row) => !row || row.n > 1).length, rows.map((row) => row?.n ?? 0).map((n) => n).slice(0, 9).join()];`,
    { verdict: "one pass", gives: [3, "0,0,4,,"] },
  ],
  "where it replaces the element": [
    `${gaps} return [rows.map((row) => ((row ??= { n: 1 }), row.n)).map((n) => n).slice(0, 9).join(), rows.map(({ n } = { n: 2 }) => n).map((n) => n).slice(0, 9).join()];`,
    { verdict: "one pass", gives: ["1,1,4,,", "2,2,4,,"] },
  ],
  "where it reads the accumulator": [
    `${gaps} return rows.reduce((all, row) => all.concat([row]), [] as unknown[]).length;`,
    { verdict: "one pass", gives: 3 },
  ],
  "where the type denies it": [`${gaps} return rows.filter((row) => row.n > 1).length;`, { verdict: "one pass" }],
  "where the type admits it": [
    `const rows = list<{ n: number } | undefined>(undefined); return rows.filter((row) => row!.n > 1).length;`,
    { verdict: "one pass" },
  ],
  "where the type says nothing": [
    `const rows = list<any>(undefined); return rows.filter((row) => row.n > 1).length;`,
    { verdict: "one pass" },
  ],
});

const tested = { verdict: "one pass", emits: /\b(i|at)\d* in \w+/ };
const mixed = "const rows = [{ n: 1 }, { n: 2 }, , { n: 4 }, , , { n: 8 }] as { n: number }[];";

behavesAlike("a loop that tests for holes", {
  "goes on after a hole": [
    `${mixed} return rows.filter((row) => row.n > 1).sumOf((row) => row.n);`,
    { ...tested, gives: 14 },
  ],
  "keeps the positions": [
    `${mixed} return rows.reduce((sum, row, at) => sum + row.n * at, 0) + rows.filter((row, at) => row.n < at * 2).length;`,
    { ...tested, gives: 64 },
  ],
  "finds none in a full list": [
    `return list({ n: 3 }, { n: 4 }).filter((row) => row.n > 1).count();`,
    { ...tested, gives: 2 },
  ],
  "fails on undefined": [`${mixed} rows[4] = undefined!; return rows.filter((row) => row.n > 1).count();`, tested],
  "spares the function that it calls": [
    `${mixed} return rows.filter((row) => String(row.n) > "1").count();`,
    { ...tested, gives: 3 },
  ],
});
