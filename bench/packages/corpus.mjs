// The published packages that are measured. Each ships its TypeScript in `src`, and has a file of its own in workloads/.
const fieldsAsAssignments = { useDefineForClassFields: false };

/** One that `hasKnownHotSpot` was chosen because it spends its time on a repeated copy or search. */
export const corpus = [
  {
    name: "cheerio",
    version: "1.2.0",
    workload: "cheerio",
    entry: "load-parse.js",
    options: fieldsAsAssignments,
    hasKnownHotSpot: true,
  },
  { name: "@json2csv/plainjs", version: "7.0.6", workload: "json2csv", hasKnownHotSpot: true },
  {
    name: "@tanstack/query-core",
    version: "5.59.0",
    workload: "query-core",
    options: fieldsAsAssignments,
    hasKnownHotSpot: true,
  },
  {
    name: "@timohausmann/quadtree-ts",
    version: "2.0.0-beta.1",
    workload: "quadtree",
    entry: "index.esm.js",
    options: fieldsAsAssignments,
    hasKnownHotSpot: true,
  },
  { name: "@tanstack/table-core", version: "8.21.3", workload: "table-core" },
  {
    name: "minisearch",
    version: "7.1.2",
    workload: "minisearch",
    entry: "MiniSearch.js",
    options: fieldsAsAssignments,
  },
  { name: "rxjs", version: "7.8.2", workload: "rxjs", options: fieldsAsAssignments },
  { name: "vega-lite", version: "5.23.0", workload: "vega-lite", peers: ["vega@5.33.0"], options: { strict: false } },
];
