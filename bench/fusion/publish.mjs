// Writes the full tables, their chart and the headline table of the docs, so that all come from one run.
import { readFileSync, writeFileSync } from "node:fs";
import { renderChart } from "./chart.mjs";
import { everydaySizes, meanRatio, sizes, where } from "./figures.mjs";
import { count, namesIn, ratio, table } from "./format.mjs";
import { renderReport } from "./report.mjs";

function headline({ engines: [engine], everyday, pairs }) {
  const row = (title, cells, way, chosen) => [
    title,
    chosen.map(count).join(" / "),
    ...chosen.map((size) => ratio(meanRatio(where(cells, { engine, size }), way))),
  ];
  const small = everydaySizes.slice(0, -1);
  return `Each figure is the time relative to a hand-written loop, as a geometric mean on ${engine}. Lower is better.

${table(
  ["Code", "Rows in each list", "Short list", "Medium list", "Long list"],
  [
    row("Kotlin's chains, with kfuse", where(pairs, { group: "headline" }), "fused", sizes),
    row(`${namesIn(everyday).length} everyday expressions, as written`, everyday, "runtime", small),
    row("The same, with kfuse and no edit", everyday, "fused", small),
  ],
)}`;
}

const at = (path) => new URL(`../../${path}`, import.meta.url);

function withHeadline(path, results) {
  const block = /(?<=<!-- headline -->\n)[^]*?(?=\n<!-- \/headline -->)/;
  const page = readFileSync(at(path), "utf8");
  if (!block.test(page)) throw new Error(`${path} has no block between <!-- headline --> and <!-- /headline -->.`);
  return page.replace(block, headline(results));
}

export function publish(results) {
  const files = {
    "bench/fusion/RESULTS.md": renderReport(results),
    "bench/fusion/chart.svg": renderChart(results),
    "docs/results.md": withHeadline("docs/results.md", results),
    "README.md": withHeadline("README.md", results),
  };
  for (const [path, text] of Object.entries(files)) writeFileSync(at(path), text);
}
