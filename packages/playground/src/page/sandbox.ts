// Starts the workers that run the user's program. They are in a frame that has no origin, and so none of the site's
// storage, and whose content security policy allows no request. Removing the frame ends them, even in an endless loop.
import { connect, withTimeLimit, type Call } from "../calls.js";
import type { RunnerService, Side } from "../protocol.js";

export type Runners = Record<Side, Call<RunnerService>>;

const limit = { seconds: 5, message: "The program did not end within 5 seconds, and was stopped." };

/** The sandbox lasts until `life` aborts. A call that takes too long aborts it. */
export async function openSandbox(life: AbortController): Promise<Runners> {
  const { signal } = life;
  signal.throwIfAborted();
  const frame = Object.assign(document.createElement("iframe"), { src: "sandbox.html", hidden: true });
  frame.sandbox.add("allow-scripts");
  await new Promise((resolve, reject) => {
    frame.addEventListener("load", resolve);
    signal.addEventListener("abort", () => {
      frame.remove();
      reject(signal.reason);
    });
    document.body.append(frame);
  });
  function startRunner(): Call<RunnerService> {
    const { port1, port2 } = new MessageChannel();
    frame.contentWindow?.postMessage(undefined, "*", [port2]);
    port1.start();
    return withTimeLimit(connect<RunnerService>(port1, signal), life, limit);
  }
  return { unfused: startRunner(), fused: startRunner() };
}
