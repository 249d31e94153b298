// The script of sandbox.html. It starts a worker for each port that the page sends, and the workers inherit its policy.
import code from "site:runner";

// Outside a sandboxed frame, a program would have the storage of the site that hosts the playground.
if (origin === "null") {
  const address = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  addEventListener("message", ({ source, ports }) => {
    if (source === parent) for (const port of ports) new Worker(address).postMessage(undefined, [port]);
  });
}
