// The long run: hands batches to worker processes, and reports as their results come in.
import type { ChildProcess } from "node:child_process";
import type { Results } from "./campaign.js";
import { addCounts, describeFailure, resembles, summaryOf } from "./report.js";
import type { Failure } from "./shrink.js";
import type { Task } from "./worker.js";

export interface Run {
  readonly count: number;
  readonly seed: number;
  readonly jobs: number;
  readonly paths?: readonly string[];
  /** Whether every batch is about flows. */
  readonly flows?: boolean;
  /** How many failures to shrink and show. */
  readonly examples: number;
  startWorker(): ChildProcess;
}

const batchSize = 500;
/** A loop that never ends after an `await` can be stopped only with its process. */
const patience = 300_000;
/** The engine keeps some of each compiled program, so a worker is replaced after this many batches. */
const lifetime = 100;

function answerOf<T>(worker: ChildProcess, task?: Task): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => worker.kill("SIGKILL"), patience);
    const onExit = (): void => {
      clearTimeout(timer);
      reject(new Error("The worker died, or did not answer"));
    };
    worker.once("exit", onExit).once("message", (answer) => {
      clearTimeout(timer);
      worker.off("exit", onExit);
      resolve(answer as T);
    });
    if (task) worker.send(task);
  });
}

/** Gives whether all is well. */
export async function runInWorkers({ count, seed, jobs, paths, flows, examples, startWorker }: Run): Promise<boolean> {
  const started = performance.now();
  const seconds = (): number => (performance.now() - started) / 1000;
  const counts: Results["counts"] = { run: 0, differ: 0 };
  const groups: { example: Failure; size: number }[] = [];
  let [batches, underWay, lostBatches, lastProgress] = [0, 0, 0, 0];

  function showProgress(): void {
    const line = `${counts["run"]} run, ${counts["differ"]} differ, ${seconds().toFixed(0)} s`;
    if (process.stdout.isTTY) return void process.stdout.write(`${line}\r`);
    if (seconds() - lastProgress < 30) return;
    lastProgress = seconds();
    console.log(line);
  }

  async function classify(worker: ChildProcess, failure: Failure, batch: number): Promise<void> {
    const known = groups.find(({ example }) => resembles(failure, example));
    if (known) known.size++;
    if (known || groups.length >= examples) return;
    const group = { example: failure, size: 1 };
    const ordinal = groups.push(group);
    group.example = await answerOf<Failure>(worker, { failure });
    console.log(`\nExample ${ordinal}, from batch ${batch}\n${describeFailure(group.example)}\n`);
  }

  async function runNextBatch(worker: ChildProcess): Promise<void> {
    const batch = {
      seed,
      number: batches++,
      size: Math.min(batchSize, count - counts["run"]! - underWay),
      paths,
      ...(flows && { fixed: { flows } }),
    };
    underWay += batch.size;
    try {
      const results = await answerOf<Results>(worker, { batch }).finally(() => (underWay -= batch.size));
      if (!results.counts["run"] && batch.size === batchSize)
        throw new Error(results.rejected[0]!.comparison.rejection);
      addCounts(counts, results.counts);
      showProgress();
      for (const failure of results.failures) await classify(worker, failure, batch.number);
    } catch (error) {
      lostBatches++;
      console.log(`\nBatch ${batch.number} is lost: ${(error as Error).message}`);
    }
  }

  const hasWork = (): boolean => counts["run"]! + underWay < count && lostBatches < 10;

  async function keepWorking(): Promise<void> {
    while (hasWork()) {
      const worker = startWorker();
      await answerOf(worker);
      for (let n = 0; n < lifetime && worker.connected && hasWork(); n++) await runNextBatch(worker);
      worker.kill();
    }
  }

  console.log(`Running ${count} programs with seed ${seed}, in ${jobs} process${jobs === 1 ? "" : "es"}`);
  await Promise.all(Array.from({ length: jobs }, keepWorking));

  console.log(`\n${summaryOf(counts)}`);
  for (const [n, { example, size }] of groups.entries())
    console.log(`${size} like example ${n + 1}: ${example.comparison.difference!.kind}`);
  if (lostBatches > 0) console.log(`${lostBatches} batches were lost.`);
  console.log(
    `${seconds().toFixed(0)} s, ${((seconds() * 1000 * jobs) / counts["run"]!).toFixed(1)} ms a program in each process`,
  );
  return counts["differ"] === 0 && lostBatches === 0;
}
