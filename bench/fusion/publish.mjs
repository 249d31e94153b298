// Writes the page, the chart and the README's figures, so that all three come from one run.
import { readFileSync, writeFileSync } from "node:fs";
import { renderChart } from "./chart.mjs";
import { everydaySizes, meanRatio, sizes, where } from "./figures.mjs";
import { count, namesIn, ratio } from "./format.mjs";
import { renderReport } from "./report.mjs";

const listed = (texts) => `${texts.slice(0, -1).join(", ")} and ${texts.at(-1)}`;

function headline({ engines: [engine], everyday, pairs }) {
  const means = (cells, way, chosen) =>
    listed(chosen.map((size) => ratio(meanRatio(where(cells, { engine, size }), way))));
  const small = everydaySizes.slice(0, -1);
  return `On ${engine}, ${namesIn(everyday).length} everyday expressions take ${means(everyday, "runtime", small)} times as long as an expert's loop at
${listed(small.map(count))} rows. With kfuse and no edit, they take ${means(everyday, "fused", small)} times as long. Kotlin's chains that
visit every row take ${means(where(pairs, { group: "headline" }), "fused", sizes)} times as long as their loop at ${listed(sizes.map(count))} rows.`;
}

export function publish(results) {
  const at = (path) => new URL(`../../${path}`, import.meta.url);
  const figures = /(?<=<!-- figures -->\n)[^]*?(?=\n<!-- \/figures -->)/;
  const files = {
    "docs/benchmarks.md": renderReport(results),
    "docs/benchmarks.svg": renderChart(results),
    "README.md": readFileSync(at("README.md"), "utf8").replace(figures, headline(results)),
  };
  for (const [path, text] of Object.entries(files)) writeFileSync(at(path), text);
}
