// The long run of the differential fuzzer: npm run fuzz -- [count] [seed]
import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";
import { alias } from "./packages.mjs";

const [count = 100_000, seed = Date.now() % 1_000_000] = process.argv.slice(2).map(Number);
if (!Number.isInteger(count) || count < 1 || !Number.isInteger(seed)) {
  console.error("Usage: npm run fuzz -- [count] [seed], where both are whole numbers");
  process.exit(2);
}

const entry = fileURLToPath(new URL("../packages/transformer/test/fuzz/campaign.ts", import.meta.url));
const { describeGroup, groupsOf, runCampaign, summaryOf } = (await runnerImport(entry, { resolve: { alias } })).module;
const mostGroups = 25;

const started = performance.now();
console.log(`Running ${count} programs with seed ${seed}`);
const campaign = await runCampaign(count, seed, ({ run, failures }) => {
  if (process.stderr.isTTY) process.stderr.write(`${run} run, ${failures.length} differ\r`);
});
console.log(`${summaryOf(campaign)}\n${((performance.now() - started) / 1000).toFixed(0)} s`);

let unlisted = campaign.failures.length;
for await (const group of groupsOf(campaign.failures, mostGroups)) {
  console.log(`\n${describeGroup(group)}`);
  unlisted -= group.size;
}
if (unlisted > 0) console.log(`\n${unlisted} more differences are in none of these ${mostGroups} groups.`);
process.exitCode = campaign.failures.length > 0 ? 1 : 0;
