// The worker that runs one build of the user's program. Each build has its own, so that neither warms up the other.
import { serve } from "../calls.js";
import type { Build, Outcome, RunnerService } from "../protocol.js";
import { watchBackground } from "./background.js";
import { Printer } from "./printer.js";

const mostLogs = 10_000;

/** Makes `Math.random` give both builds the same numbers, by xorshift. */
function seedRandom(): void {
  let state = 0x2545f491;
  Math.random = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

function redirectConsole(write: (...values: unknown[]) => void): void {
  for (const name of ["log", "info", "debug", "warn", "error", "dir", "table"] as const) console[name] = write;
}

async function load(build: Build): Promise<Record<string, unknown>> {
  const addresses = new Map<string, string>();
  let exported: Record<string, unknown> = {};
  for (const { name, parts } of build) {
    const code = parts.map((part) => (typeof part === "string" ? part : JSON.stringify(addresses.get(part.imports))));
    const address = URL.createObjectURL(new Blob(code, { type: "text/javascript" }));
    addresses.set(name, address);
    // The runtime draws numbers as it loads, and the two builds need not load the same parts of it.
    seedRandom();
    exported = await import(address);
  }
  return exported;
}

/** The program's `main`, once it has loaded. */
let main: () => unknown;

async function firstRun(build: Build, printer: Printer): Promise<Pick<Outcome, "ending" | "value">> {
  try {
    const exported = { ...(await load(build)) };
    if (typeof exported.main !== "function")
      return { ending: "ran", value: Object.keys(exported).length > 0 ? printer.result(exported) : "" };
    main = exported.main as () => unknown;
    return { ending: "returned", value: printer.result(await main()) };
  } catch (error) {
    return { ending: "threw", value: printer.thrown(error) };
  }
}

/** Each result is stored here, so that the engine cannot drop the work. */
const sink: { result?: unknown } = {};

const runner: RunnerService = {
  async run(build) {
    const printer = new Printer();
    const logs: string[] = [];
    redirectConsole((...values) => {
      if (logs.length === mostLogs) printer.isPartial = true;
      else logs.push(values.map((value) => printer.logged(value)).join(" "));
    });
    const settle = watchBackground();
    const result = await firstRun(build, printer);
    const leftovers = await settle();
    const uncaught = leftovers.uncaught.map((error) => printer.thrown(error));
    return { ...result, logs, uncaught, isPartial: printer.isPartial || leftovers.isRunning };
  },
  async time(calls) {
    // Printing would be most of the time.
    redirectConsole(() => {});
    const start = performance.now();
    for (let call = 0; call < calls; call++) {
      sink.result = main();
      if (sink.result instanceof Promise) await sink.result;
    }
    return performance.now() - start;
  },
};

addEventListener("message", ({ ports }) => {
  for (const port of ports) {
    serve(port, runner);
    port.start();
  }
});
