// A process that runs batches and shrinks failures, as it is told. Its argument is the checkout to test, if not this one.
import { runBatch, type Batch } from "./campaign.js";
import { compilerIn } from "./compiler.js";
import { shrink, type Failure } from "./shrink.js";

export type Task = { readonly batch: Batch } | { readonly failure: Failure };

const compiler = compilerIn(process.argv[2]);

process.on("message", async (task: Task) => {
  process.send!("batch" in task ? await runBatch(compiler, task.batch) : await shrink(compiler, task.failure));
});
process.on("disconnect", () => process.exit());
process.send!("ready");
