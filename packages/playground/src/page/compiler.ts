// The page's side of the compiler's worker. A worker that fails or hangs is replaced at the next call.
import { connect, withTimeLimit, type Call } from "../calls.js";
import type { CompilerService } from "../protocol.js";

const limit = { seconds: 30, message: "The compiler did not finish in 30 seconds, and was stopped." };

let current: Promise<Call<CompilerService>> | undefined;

async function start(): Promise<Call<CompilerService>> {
  const worker = new Worker("compiler.js");
  const life = new AbortController();
  worker.addEventListener("error", () => life.abort(new Error("The compiler could not be loaded.")));
  life.signal.addEventListener("abort", () => {
    worker.terminate();
    current = undefined;
  });
  const call = connect<CompilerService>(worker, life.signal);
  // The download has no time limit.
  await call("start", undefined);
  return withTimeLimit(call, life, limit);
}

export const compiler: Call<CompilerService> = (name, argument) =>
  (current ??= start()).then((call) => call(name, argument));
