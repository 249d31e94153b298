// Builds published packages with and without kfuse, runs a workload on both builds, and checks that their outputs are equal.
//
//   npm run bench -- packages            writes RESULTS.md, and the same table into the pages that have a block for it
//   npm run bench -- packages cheerio    measures the matching packages, and writes nothing
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { ratio, table } from "../fusion/format.mjs";
import { buildBoth, install } from "./build.mjs";
import { corpus } from "./corpus.mjs";

/** Each round is a fresh process for each build. */
const ROUNDS = 9;
const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The best time of each build. They take turns to go first. */
function race({ name, workload }, builds) {
  const runs = builds.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of round % 2 === 0 ? [0, 1] : [1, 0]) {
      const args = [pathOf("measure.mjs"), workload, builds[side].bundle];
      const env = { ...process.env, NODE_ENV: "production" };
      runs[side].push(JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", env })));
    }
  }
  if (new Set(runs.flat().map(({ digest }) => digest)).size > 1)
    throw new Error(
      `The outputs of ${name} differ. Its builds are ${builds.map(({ bundle }) => bundle).join(" and ")}.`,
    );
  return runs.map((side) => Math.min(...side.map(({ milliseconds }) => milliseconds)));
}

async function rowOf(published) {
  console.error(`Building and measuring ${published.name}`);
  const { description } = await import(`./workloads/${published.workload}.mjs`);
  const builds = buildBoth(published);
  const [plain, fused] = race(published, builds);
  const growth = (builds[1].bytes / builds[0].bytes - 1) * 100;
  return [
    `${published.name} ${published.version}${published.hasKnownHotSpot ? " †" : ""}`,
    description,
    ...[plain, fused].map((milliseconds) => `${milliseconds.toFixed(1)} ms`),
    ratio(plain / fused),
    `${growth < 0 ? "" : "+"}${growth.toFixed(1)}%`,
  ];
}

function publish(summary) {
  const method = `Each package is built from its published source by \`tspc\`, with and without the plugin. A time is the best of
${ROUNDS} processes, and the size is that of the package's own code, minified and gzipped. The workloads were written for this
benchmark, and are in [workloads](workloads). \`npm run bench -- packages\` writes this page, here on Node ${process.versions.node}
and ${cpus()[0]?.model.trim() ?? "an unknown processor"}.`;
  writeFileSync(pathOf("RESULTS.md"), `# Published packages\n\n${summary}\n\n${method}\n`);
  for (const page of ["../../README.md", "../../docs/results.md"].map(pathOf)) {
    const block = /(?<=<!-- packages -->\n)[^]*?(?=<!-- \/packages -->)/;
    writeFileSync(
      page,
      readFileSync(page, "utf8").replace(block, () => `${summary}\n`),
    );
  }
}

export async function measurePackages(pattern) {
  const chosen = corpus.filter(({ name }) => new RegExp(pattern ?? "").test(name));
  if (chosen.length === 0)
    throw new Error(`No package matches "${pattern}". The packages are: ${corpus.map(({ name }) => name).join(", ")}.`);
  install(corpus);
  const rows = [];
  for (const published of chosen) rows.push(await rowOf(published));
  const summary = `${table(["Package", "Workload", "Without kfuse", "With kfuse", "Speed-up", "Size"], rows)}

† Chosen because its hot code copies or searches a list in a loop. The two builds of each package give equal outputs. A
difference of a fifth can be noise.`;
  console.log(summary);
  if (!pattern) publish(summary);
}
