import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { compileExample, examples, pathOf } from "../scripts/examples.mjs";
import { scratchProject } from "./support/scratch-project.js";

const filesIn = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8").replaceAll("\r\n", "\n")]),
  );
const run = (example: string, name: string) =>
  execFileSync(process.execPath, [`out/${name}.js`], {
    cwd: pathOf(`examples/${example}`),
    encoding: "utf8",
    env: { NO_COLOR: "1" },
  });

it.each(examples)("the committed output of %s is what `npm run examples` gives", (name) => {
  const out = scratchProject({}, []).path("out");
  compileExample(name, "--outDir", out, "--skipLibCheck");
  expect(filesIn(pathOf(`examples/${name}/out`))).toEqual(filesIn(out));
});

it.each([
  ["shop", "top-spenders", "[ [ 'C-1', 100 ], [ 'C-3', 75 ] ]"],
  [
    "shop",
    "monthly-summary",
    "[ { month: '2026-01', count: 2, income: 1200, balance: 750 }, { month: '2026-02', count: 1, income: 0, balance: -80 } ]",
  ],
  ["shop", "first-conversion", "12"],
  ["shop", "without-nulls", "Map(2) { 'tea' => 3.5, 'jam' => 4.25 }"],
  ["logs", "character-counts", "Map(3) { 't' => 1, 'o' => 2, 'd' => 1 }"],
  ["logs", "adjacent-repeats", "[ 'up at 1', 'down at 3', 'up at 4' ]"],
  ["logs", "requests", "Map(3) { 'items' => 42, 'orders' => 1248, 'health' => 0 }"],
  ["logs", "first-match", "09:00:09 ERROR disk full"],
  ["billing", "report", "Takings: 1700 cents First unpaid: RS-590 First overnight: PQ-033"],
  ["orders", "main", "[ 6, 17, 28 ] after 3 of 10 pages Open orders are worth 2047."],
  ["keys", "maze", "The exit is 14 steps away."],
  ["keys", "sales-report", "north Q1: 200 from 2 north Q2: 45 from 1 south Q1: 130 from 2"],
])("%s/%s prints its answer", (example, name, expected) => {
  expect(run(example, name).replace(/\s+/g, " ").trim()).toBe(expected);
});

it("the flights example agrees with built-in methods", () => {
  const flights = JSON.parse(readFileSync(pathOf("node_modules/vega-datasets/data/flights-200k.json"), "utf8"));
  const meanDelay = (rows) => rows.reduce((sum, f) => sum + f.delay, 0) / rows.length;
  const hours = Array.from({ length: 24 }, (_, hour) => ({
    hour,
    rows: flights.filter((f) => Math.floor(f.time) === hour),
  })).filter(({ rows }) => rows.length >= 1000);
  const worst = hours
    .map(({ hour, rows }) => ({ hour, delay: meanDelay(rows) }))
    .sort((a, b) => b.delay - a.delay)
    .slice(0, 3);
  expect(run("flights", "main").trim().split("\n")).toEqual([
    `${flights.filter((f) => f.delay > 15).length} of 200000 flights were over 15 minutes late.`,
    expect.stringContaining(` ${meanDelay(flights.filter((f) => f.distance >= 2000)).toFixed(1)} minutes`),
    expect.stringContaining(` ${flights.find((f) => f.delay > 600).distance} miles`),
    ...worst.map(({ hour, delay }) => `At ${hour}:00 the mean delay was ${delay.toFixed(1)} minutes.`),
  ]);
});
