// RESULTS.md: the method, and every case.
import { cpus } from "node:os";
import { everydayReport } from "./everyday.mjs";
import { bytes, count, namesIn, ratio, table, time } from "./format.mjs";
import {
  growthCases,
  growthSizes,
  labels,
  LOSS,
  meanRatio,
  peers,
  pipelineSizes,
  ratioOf,
  sizes,
  where,
} from "./figures.mjs";

const NOISE = 1.1;
const groups = {
  headline: "Headline",
  exits: "Early exit",
  algorithms: "Changed algorithm",
  many: "Many chains in one process",
};

const rowHeads = sizes.map((size) => `${count(size)} rows`);

function summary({ engines, pairs }) {
  const row = (title, engine, chosen, way) => [
    title,
    engine,
    ...sizes.map((size) => ratio(meanRatio(where(chosen, { engine, size }), way))),
  ];
  const basic = pairs.filter(({ ways }) => ways.sequence);
  return table(
    ["Cases", "Engine", ...rowHeads],
    [
      ...Object.entries(groups).flatMap(([group, title]) =>
        engines.map((engine) => row(title, engine, where(pairs, { group }), "fused")),
      ),
      ...engines.map((engine) => row("Ten basic chains", engine, basic, "fused")),
      ...engines.map((engine) => row("The same after `asSequence()`", engine, basic, "sequence")),
    ],
  );
}

function losses({ engines, pairs, peers: cells }) {
  const toLoop = namesIn(pairs).map((name) => [
    name,
    ...engines.map((engine) =>
      where(pairs, { engine, name })
        .filter((cell) => ratioOf(cell, "fused") > LOSS)
        .map((cell) => `${ratio(ratioOf(cell, "fused"))} at ${count(cell.size)}`)
        .join(", "),
    ),
  ]);
  const toPeers = cells.flatMap((cell) =>
    peers
      .filter((way) => ratioOf(cell, way) * NOISE < ratioOf(cell, "fused"))
      .map((way) => [cell.name, count(cell.size), labels[way], ratio(ratioOf(cell, "fused") / ratioOf(cell, way))]),
  );
  return `Every case in which the fused chain takes over ${LOSS} times the hand-written loop, with the number of rows:

${table(
  ["Case", ...engines],
  toLoop.filter(([, ...found]) => found.some(Boolean)),
)}

${toPeers.length > 0 ? `Every case in which it takes over ${NOISE} times a peer, on ${cells[0].engine}:\n\n${table(["Case", "Rows", "Peer", "kfuse / peer"], toPeers)}` : `On ${cells[0].engine}, no peer is faster in any case by more than the noise.`}`;
}

function detail(cells, show) {
  const ways = Object.keys(labels);
  const rows = Object.keys(groups).flatMap((group) =>
    where(cells, { group }).map((cell) => [cell.name, ...ways.map((way) => (cell.ways[way] ? show(cell, way) : ""))]),
  );
  return table(["Case", ...Object.values(labels)], rows);
}

function pipelines({ engines, pairs }) {
  const cells = where(pairs, { group: "strymonas" });
  const large = pipelineSizes.at(-1);
  return table(
    ["Pipeline", ...engines, ...pipelineSizes.map((size) => `Bytes at ${count(size)}`)],
    namesIn(cells).map((name) => [
      name,
      ...engines.map((engine) => ratio(ratioOf(where(cells, { engine, name, size: large })[0], "fused"))),
      ...pipelineSizes.map((size) => bytes(where(cells, { engine: engines[0], name, size })[0].ways.fused.bytes)),
    ]),
  );
}

function growthOf({ growth }) {
  return table(
    ["Case", "Way", ...growthSizes.map(count)],
    growthCases.flatMap((name) =>
      ["fused", "loop", "builtin"].map((way) => [
        name,
        labels[way],
        ...where(growth, { name }).map(({ size, ways }) => (ways[way].nanoseconds / size).toFixed(1)),
      ]),
    ),
  );
}

export function renderReport(results) {
  const { engine } = results.peers[0];
  const bySize = (show) =>
    sizes
      .map((size, position) => `### ${rowHeads[position]}\n\n${detail(where(results.peers, { size }), show)}`)
      .join("\n\n");
  const listed = (group) =>
    namesIn(where(results.pairs, { group }))
      .map((name) => `\`${name}\``)
      .join(", ");
  return `# Benchmarks

\`npm run bench\` writes this page, its chart and the headline table of the docs from one run, in about a quarter of an hour. \`OTHER_NODE\` names the Node 24 to use beside the one that runs it. It ran on ${cpus().length} cores of ${cpus()[0].model.trim()}.

![Everyday code as it is written and with kfuse, relative to an expert's loop](chart.svg)

## Method

The rows are flights from the npm package vega-datasets, whose source is the US Bureau of Transportation Statistics.
[The cases](cases) are written once for each library, as its users would write them. A library that adds
nothing to the built-in chain, or lacks the operation, has a blank, and its mean leaves that case out.

Each case and size runs in a process of its own, which first checks that all ways give the same result. The ways take turns
under tinybench for six rounds, and each one's best median counts. Figures are ratios within one process. Where kfuse takes over
${LOSS} times the loop, the figure is the median of three processes. Differences under ${Math.round((NOISE - 1) * 100)}% are noise.

| Cases | What they are |
| --- | --- |
| Everyday | Code as applications have it, nearly all with built-in methods alone, beside the loop that an expert would write |
| ${groups.headline} | They visit every row, with the loop's algorithm: ${listed("headline")} |
| ${groups.exits} | ${listed("exits")} |
| ${groups.algorithms} | ${listed("algorithms")}. The loops use the better algorithm too, apart from the full sort |
| ${groups.many} | All headline cases in turn, so that each library's call sites see many callbacks |
| Ten basic chains | The early exits, \`filter.count\`, \`map.map\`, \`map.flatMap\` and \`filterNotNull.map\` |

## Everyday code

${everydayReport(results)}

## Kotlin's chains against the hand-written loop

Fused time over the loop's time, as a geometric mean.

${summary(results)}

## Where kfuse loses

${losses(results)}

Most losses have one of these causes:

- Built-in methods skip holes, so their loops test for them. That shows on the tightest loops.
- \`min\`, \`max\` and their kin handle an empty input, NaN and \`undefined\`, which the hand-written loops do not.
- Counting without a branch does not pay where the branch can be predicted.
- Grouping builds a cache and ends in a Map, where the peers fill a plain object. That shows on a few rows, and on Bun.
- A nested loop on the second side of a \`zip\` keeps a position and an end, where a person might count down.

## The strymonas pipelines

The pipelines of Kiselyov, Biboudis, Palladinos and Smaragdakis, as sequences. Fused time over the loop's time at
${count(pipelineSizes.at(-1))} elements, and bytes allocated by one fused run on ${results.engines[0]}.
The bytes include what the engine allocates while it compiles, which varies. One object for each element would be over 10 MB.

${pipelines(results)}

## Growth

Nanoseconds per row on ${engine}, by the number of rows.

${growthOf(results)}

## Time, with peers

On ${engine}. The hand-written loop has its time per call, and the others their time relative to it.

${bySize((cell, way) => (way === "loop" ? time(cell.ways.loop.nanoseconds) : ratio(ratioOf(cell, way))))}

## Bytes allocated

Per call on ${engine}, the result included: what the heap grew by, plus what was collected meanwhile.

${bySize(({ ways }, way) => bytes(ways[way].bytes))}
`;
}
