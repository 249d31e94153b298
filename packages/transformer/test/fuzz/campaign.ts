// Runs many programs and sums up what happened.
import { compareAll, holeError } from "./compare.js";
import { samplePrograms } from "./programs.js";
import { shrink, type Failure } from "./shrink.js";

export interface Campaign {
  /** The well-typed programs, which are the only ones that count. */
  run: number;
  readonly illTyped: Failure[];
  readonly verdicts: Record<"one pass" | "several passes" | "runtime" | "no chain", number>;
  readonly failures: Failure[];
}

const batchSize = 250;

/** Goes on until `count` programs have run, or until `onBatch` returns true. */
export async function runCampaign(
  count: number,
  seed: number,
  onBatch?: (soFar: Campaign) => boolean | void,
): Promise<Campaign> {
  const campaign: Campaign = {
    run: 0,
    illTyped: [],
    verdicts: { "one pass": 0, "several passes": 0, runtime: 0, "no chain": 0 },
    failures: [],
  };
  for (let batch = 0; campaign.run < count; batch++) {
    const programs = samplePrograms(
      Math.min(batchSize, count - campaign.run + 10),
      (Math.imul(seed, 1_000_003) + batch) | 0,
    );
    const comparisons = await compareAll(programs.map(({ text }) => text));
    if (comparisons.every(({ typeError }) => typeError))
      throw new Error(`No generated program is well typed: ${comparisons[0]!.typeError}`);
    for (const [n, comparison] of comparisons.entries()) {
      if (campaign.run === count) break;
      if (comparison.typeError) {
        campaign.illTyped.push({ program: programs[n]!, comparison });
        continue;
      }
      campaign.run++;
      campaign.verdicts[comparison.verdict ?? "no chain"]++;
      if (comparison.difference) campaign.failures.push({ program: programs[n]!, comparison });
    }
    if (onBatch?.(campaign)) break;
  }
  return campaign;
}

export interface Group {
  readonly example: Failure;
  size: number;
}

function resembles({ comparison: failure }: Failure, { comparison: example }: Failure): boolean {
  const { kind, detail } = example.difference!;
  if (failure.difference!.kind !== kind) return false;
  const gist = (message: string): string => message.split("\n")[0]!.replace(/`[^`]*`|'[^']*'/g, "");
  if (kind === "diagnostic" || kind === "crash" || kind === "invalid output")
    return gist(failure.difference!.detail) === gist(detail);
  return example.operations.length > 0
    ? example.operations.every((name) => failure.operations.includes(name))
    : failure.operations.length === 0;
}

/** Shrinks a failure unless it has all the operations of one that is shrunk already. Stops after `limit` groups. */
export async function* groupsOf(failures: readonly Failure[], limit: number): AsyncGenerator<Group> {
  let rest = [...failures].sort((a, b) => a.program.text.length - b.program.text.length);
  for (let groups = 0; rest.length > 0 && groups < limit; groups++) {
    const example = await shrink(rest[0]!);
    const others = rest.slice(1).filter((failure) => !resembles(failure, example));
    yield { example, size: rest.length - others.length };
    rest = others;
  }
}

export function describeGroup({
  example: {
    program,
    comparison: { difference, operations, emitted },
  },
  size,
}: Group): string {
  const title = `=== ${difference!.kind} in ${operations.join(", ") || "a lone call"} (${size} alike)`;
  return [
    title,
    difference!.detail,
    "--- program",
    program.text.trim(),
    "--- emitted",
    emitted.slice(Math.max(emitted.search(/^(async )?function main/m), 0)),
  ].join("\n");
}

export function summaryOf({ run, illTyped, verdicts, failures }: Campaign): string {
  const shares = Object.entries(verdicts).map(([verdict, count]) => `${verdict} ${((100 * count) / run).toFixed(1)}%`);
  const holey = illTyped.filter(({ comparison }) => comparison.typeError === holeError).length;
  return `${run} programs run, ${failures.length} differ; ${illTyped.length - holey} more were ill typed, and ${holey} fail on a hole in an array of objects\n${shares.join(", ")}`;
}
