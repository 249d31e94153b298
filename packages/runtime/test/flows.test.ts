import { getEventListeners } from "node:events";
import { PassThrough, Readable } from "node:stream";
import { setTimeout as pause } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import * as kt from "../src/index.js";
import { lineFlow } from "../src/node.js";
import { namesIn } from "./support/api.js";

const { asFlow, flow, flowOf } = kt;

/** Counts up from 1, and notes each element and its own end, which takes a moment. */
async function* counting(log: string[], last = Infinity, name = "") {
  try {
    for (let n = 1; n <= last; n++) {
      log.push(`${name}${n}`);
      yield n;
    }
  } finally {
    await pause(1);
    log.push(`${name}closed`);
  }
}

function fail(message: string): never {
  throw new Error(message);
}

describe("a flow answers as a sequence does", () => {
  const isOdd = (n) => n % 2 === 1;
  const half = (n) => n >> 1;
  const add = (a, b) => a + b;
  // A name, and the arguments of each call.
  const calls: Record<string, unknown[][]> = {
    ...Object.fromEntries(
      [
        ["average distinct filterNotNull maxOrNull minOrNull sum toList toSet withIndex", [[]]],
        ["any count first firstOrNull last lastOrNull none single singleOrNull", [[], [isOdd]]],
        ["all dropWhile filter filterNot partition takeWhile", [[isOdd]]],
        ["associateWith distinctBy distinctUntilChangedBy forEach map maxByOrNull minByOrNull onEach sumOf", [[half]]],
        ["associateBy groupBy", [[half], [isOdd, half]]],
        ["mapIndexed reduce runningReduce", [[add]]],
        ["fold runningFold", [[10, add]]],
        ["drop take", [[0], [2], [Infinity], [-1], [0.5]]],
      ].flatMap(([names, args]) => names.split(" ").map((name) => [name, args])),
    ),
    associate: [[(n) => [half(n), n]], [half]],
    chunked: [[2], [2, String], [0]],
    distinctUntilChanged: [[], [(a, b) => a > b]],
    filterIsInstance: [[Number], [String]],
    flatMap: [[(n) => new Set([n, 1])], [half]],
    joinToString: [[], [half], ["-"], [{ prefix: "<", limit: 2 }, half], [{ limit: 0 }], [{ limit: 0.5 }], [7]],
    mapNotNull: [[(n) => (isOdd(n) ? n : null)]],
    plus: [[[7, 8]], ["ab"], [null]],
    summarize: [[], [half]],
    windowed: [[2], [2, 3, true], [3, { partialWindows: true }, String], [2, 0]],
    zip: [[[7, 8]], ["abcdefgh", add]],
    zipWithNext: [[], [add]],
  };
  const inputs = [[], [3], [2, 1, 1, 4, 5, 2], [1, NaN, 0]];
  const later = (argument) =>
    typeof argument === "function" ? (...args) => ({ then: (resolve) => resolve(argument(...args)) }) : argument;

  async function outcomeOf(run) {
    try {
      const result = await run();
      return result?.toList ? await result.toList() : result;
    } catch (error) {
      return error.name;
    }
  }

  test.each(Object.entries(calls))("%s", async (name, overloads) => {
    for (const input of inputs) {
      for (const args of overloads) {
        const expected = await outcomeOf(() => kt.asSequence(input)[name](...args));
        const waiting = name === "filterIsInstance" ? args : args.map(later);
        expect(await outcomeOf(() => asFlow(input)[name](...args))).toEqual(expected);
        expect(await outcomeOf(() => asFlow(Readable.from(input))[name](...waiting))).toEqual(expected);
      }
    }
  });

  test("for every operation that both have", () => {
    const untried = namesIn("flow").filter((name) => name in kt.sequenceOf() && !(name in calls));
    expect(untried).toEqual(["flatten", "groupingBy", "toMap"]);
  });
});

describe.each([
  ["a terminal", (source) => source.first((n) => n > 1)],
  [
    "for await",
    async (source) => {
      for await (const n of source) if (n > 1) return n;
    },
  ],
])("an early exit from %s waits for the source to close", (_way, exit) => {
  test.each([
    ["map", (source) => source.map(async (n) => n)],
    ["plus", (source) => source.plus(flow(() => fail("opened")))],
    ["chunked", (source) => source.chunked(2, (chunk) => chunk.length)],
    ["zip", (source) => source.zip([7, 8, 9], (n) => n)],
    ["buffer", (source) => source.buffer(2)],
    ["mapConcurrent", (source) => source.mapConcurrent(2, async (n) => n)],
    ["catch", (source) => source.catch(() => [])],
    ["onCompletion", (source) => source.onCompletion(() => undefined)],
    ["cancellable", (source) => source.cancellable(new AbortController().signal)],
  ])("through %s", async (_name, stage) => {
    const log = [];
    expect(await exit(stage(asFlow(counting(log))))).toBe(2);
    expect(log.at(-1)).toBe("closed");
  });
});

describe("sources", () => {
  test("close innermost first, and an error outranks one from closing", async () => {
    const log = [];
    const inner = flow(async function* () {
      try {
        yield* counting(log, 2, "inner ");
      } finally {
        fail("closing");
      }
    });
    const failing = asFlow(counting(log))
      .flatMap(() => inner)
      .forEach(() => fail("callback"));
    await expect(failing).rejects.toThrow("callback");
    expect(log).toEqual(["1", "inner 1", "inner closed", "closed"]);
    await expect(inner.first()).rejects.toThrow("closing");
    await expect(inner.catch(() => [0]).first()).rejects.toThrow("closing");
  });

  test("are not opened by take(0)", async () => {
    expect(
      await flow(() => fail("opened"))
        .take(0)
        .plus(1)
        .toList(),
    ).toEqual([1]);
  });

  test.each([
    ["a generator", () => counting([], 2)],
    ["an iterator", () => [1, 2].values()],
    ["a Node stream", () => Readable.from([1, 2])],
    ["a web stream", () => Readable.toWeb(Readable.from([1, 2]))],
  ])("%s runs once", async (_kind, make) => {
    const once = asFlow(make());
    expect(await once.toList()).toEqual([1, 2]);
    await expect(once.toList()).rejects.toThrow(kt.IllegalStateError);
  });

  test("a web stream that is no async iterable is read, cancelled and released", async () => {
    let isCancelled = false;
    const stream = new ReadableStream({ pull: (to) => to.enqueue(1), cancel: () => void (isCancelled = true) });
    expect(
      await asFlow({ getReader: () => stream.getReader() })
        .take(2)
        .toList(),
    ).toEqual([1, 1]);
    expect([isCancelled, stream.locked]).toEqual([true, false]);
  });

  test("a Node stream that fails before its turn rejects the run", async () => {
    const failing = () => new PassThrough().destroy(new Error("early"));
    const slow = flowOf(1).onEach(() => pause(2));
    for (const waiting of [() => slow.plus(failing()), () => slow.zip(failing()), () => lineFlow(failing())]) {
      const made = waiting();
      await pause(1);
      await expect(made.toList()).rejects.toThrow("early");
    }
  });

  test("have their promises awaited, and so has a seed", async () => {
    const promising = { [Symbol.asyncIterator]: () => ({ next: async () => ({ value: Promise.resolve(1) }) }) };
    expect(await asFlow(promising).take(2).plus(Promise.resolve(2)).sum()).toBe(4);
    expect(
      await flowOf(1)
        .runningFold(Promise.resolve(1), (a, b) => a + b)
        .toList(),
    ).toEqual([1, 2]);
  });
});

test("a bad argument of a stage is thrown, and one of a terminal is a rejection", async () => {
  for (const build of [
    () => asFlow(Promise.resolve([])),
    () => flowOf().buffer(-1),
    () => flowOf().mapConcurrent(0, String),
    () => flowOf().mapConcurrent(1.5, String),
    () => flowOf().cancellable(new AbortController()),
    () => flowOf().catch(),
  ])
    expect(build).toThrow(kt.IllegalArgumentError);
  for (const name of ["all", "sumOf", "groupBy", "reduce", "forEach", "associate", "maxByOrNull", "partition"])
    await expect(flowOf()[name]()).rejects.toThrow(`${name}: expected a function`);
});

describe("mapConcurrent", () => {
  test("keeps the order and the limit, and reads less than twice the limit ahead", async () => {
    let [running, most, startedBeforeFirst] = [0, 0, 0];
    const log = [];
    const results = asFlow(counting(log, 20)).mapConcurrent(3, async (n) => {
      most = Math.max(most, ++running);
      await (n === 1 ? pause(20) : new Promise(setImmediate));
      if (n === 1) startedBeforeFirst = log.length;
      running--;
      return n;
    });
    expect([await results.toList(), most, startedBeforeFirst]).toEqual([kt.rangeTo(1, 20).toList(), 3, 5]);
  });

  test("gives a result while the source is waiting", async () => {
    let goOn;
    const source = flow(async function* () {
      yield 1;
      await new Promise((resolve) => (goOn = resolve));
      yield 2;
    });
    const results = source.mapConcurrent(4, (n) => pause(1, n)).onEach(() => goOn());
    expect(await results.toList()).toEqual([1, 2]);
  });

  test.each([
    ["a failed call", (calls) => calls.toList(), (n) => n === 2 && fail("two"), "two"],
    ["a failure below", (calls) => calls.forEach(() => fail("below")), () => 0, "below"],
  ])("after %s, aborts the running calls alone, and waits for them", async (_cause, finish, quick, message) => {
    const [signals, log] = [[], []];
    const calls = flowOf(1, 2, 3).mapConcurrent(3, async (n, signal) => {
      signals.push(signal);
      if (n < 3) return quick(await pause(1, n));
      await new Promise((resolve) => signal.addEventListener("abort", resolve));
      log.push(await pause(1, "cleaned up"));
      fail("aborted");
    });
    await expect(finish(calls)).rejects.toThrow(message);
    expect([signals[0].aborted, signals[2].aborted, log]).toEqual([false, true, ["cleaned up"]]);
  });
});

test("buffer reads so far ahead, and gives what it has before an error", async () => {
  const log = [];
  expect(
    await asFlow(counting(log))
      .buffer(3)
      .map(async () => (await pause(2), log.length))
      .first(),
  ).toBe(4);
  const broken = flowOf(1, 2, 3).onEach((n) => n === 3 && fail("three"));
  expect(
    await broken
      .buffer(9)
      .onEach(() => pause(1))
      .catch(() => [0])
      .toList(),
  ).toEqual([1, 2, 0]);
});

test("catch and onCompletion see errors from above, and not from below", async () => {
  const seen = [];
  const watched = (source) => source.onCompletion((error) => seen.push(error?.message)).catch(() => undefined);
  expect(await watched(flowOf(1).onEach(() => fail("above"))).toList()).toEqual([]);
  await expect(watched(flowOf(1)).forEach(() => fail("below"))).rejects.toThrow("below");
  expect(seen).toEqual(["above", undefined]);
});

describe("cancellable", () => {
  test("rejects while the source is waiting, and closes it once it goes on", async () => {
    const [log, stop] = [[], new AbortController()];
    let goOn;
    const source = asFlow(counting(log)).onEach(() => new Promise((resolve) => (goOn = resolve)));
    setTimeout(() => stop.abort(new Error("enough")));
    await expect(source.cancellable(stop.signal).toList()).rejects.toThrow("enough");
    goOn();
    await expect.poll(() => log, { interval: 2 }).toEqual(["1", "closed"]);
  });

  test("aborts the calls of a mapConcurrent above it, and closes its source", async () => {
    const [log, stop] = [[], new AbortController()];
    const calls = asFlow(counting(log)).mapConcurrent(2, async (n, signal) => {
      if (n === 2) setTimeout(() => stop.abort(new Error("enough")));
      await new Promise((resolve) => signal.addEventListener("abort", resolve));
      log.push(`aborted ${n}`);
    });
    const stages = calls.drop(1).take(9).plus(1).chunked(2).buffer(1).onCompletion(String).filterNotNull();
    await expect(stages.cancellable(stop.signal).toList()).rejects.toThrow("enough");
    await expect.poll(() => log, { interval: 2 }).toEqual(["1", "2", "aborted 1", "aborted 2", "closed"]);
    expect(getEventListeners(stop.signal, "abort")).toEqual([]);
  });

  test("opens nothing if it is aborted already", async () => {
    const aborted = flow(() => fail("opened")).cancellable(AbortSignal.abort(new Error("early")));
    await expect(aborted.count()).rejects.toThrow("early");
  });

  test("has one listener while it runs, and none afterwards", async () => {
    const { signal } = new AbortController();
    const listeners = () => getEventListeners(signal, "abort").length;
    expect([await flowOf(1, 2).cancellable(signal).map(listeners).toList(), listeners()]).toEqual([[1, 1], 0]);
  });
});

describe.each([
  ["buffer", (source) => source.buffer(3)],
  ["two buffers", (source) => source.buffer(3).buffer(3)],
  ["mapConcurrent", (source) => source.mapConcurrent(2, (n) => pause(2).then(() => n))],
])("an early exit from %s, while it reads ahead", (_name, ahead) => {
  const first = (source) => ahead(source).first((n) => pause(2).then(() => n));

  test("fails with an error from closing", async () => {
    const stream = new PassThrough();
    stream.write("line\n");
    await expect(first(asFlow(stream).onCompletion(() => fail("commit")))).rejects.toThrow("commit");
    const web = new ReadableStream({ start: (to) => to.enqueue(1), cancel: () => fail("cancel") });
    await expect(first(asFlow(web))).rejects.toThrow("cancel");
  });

  test("does not see an error from an element that nobody wants", async () => {
    let goOn;
    const source = flow(async function* () {
      yield 1;
      await new Promise((resolve) => (goOn = resolve));
      fail("second");
    });
    expect(await ahead(source).first(() => pause(2).then(() => setImmediate(goOn)))).toBe(1);
  });
});

describe.each([
  ["an early exit from buffer", (source) => expect(source.buffer(2).first()).resolves.toBeDefined()],
  ["an early exit from two buffers", (source) => expect(source.buffer(2).buffer(2).first()).resolves.toBeDefined()],
  [
    "a failure in mapConcurrent",
    (source) =>
      expect(source.mapConcurrent(2, () => pause(2).then(() => fail("call"))).toList()).rejects.toThrow("call"),
  ],
  [
    "a cancellation",
    (source) => expect(source.cancellable(AbortSignal.timeout(5)).toList()).rejects.toThrow("timeout"),
  ],
])("%s reaches a source that gives no further element", (_cause, leave) => {
  const shortly = { interval: 2 };
  /** It gives one chunk, and then stays silent. */
  function silent() {
    const stream = new PassThrough();
    stream.write("line\n");
    return stream;
  }

  test.each([
    ["a filter", (source) => source.filter((n) => n === 1)],
    ["flatMap", (source) => flowOf(0).flatMap(() => source.filter((n) => n === 1))],
    ["plus", (source) => flowOf(0).plus(source.dropWhile(() => true))],
  ])("through %s", async (_name, stage) => {
    const log = [];
    await leave(stage(asFlow(counting(log)).onEach(() => new Promise(setImmediate))));
    await expect.poll(() => log.at(-1), shortly).toBe("closed");
  });

  test.each([
    ["asFlow", asFlow],
    ["lineFlow", lineFlow],
    ["flatMap", (stream) => flowOf(0).flatMap(() => stream)],
    ["zip", (stream) => flowOf(1, 2).zip(stream)],
    ["catch", (stream) => flow(() => fail("first")).catch(() => stream)],
  ])("a Node stream in %s", async (_name, read) => {
    const stream = silent();
    await leave(read(stream));
    expect(stream.destroyed).toBe(true);
  });

  test.each([
    ["emits no close", () => new PassThrough({ emitClose: false })],
    ["cannot finish closing", () => new PassThrough({ destroy() {} })],
  ])("a Node stream that %s", async (_name, open) => {
    const stream = open();
    stream.write("line\n");
    await leave(asFlow(stream));
    expect(stream.destroyed).toBe(true);
  });

  test("a web stream", async () => {
    let cancellations = 0;
    const stream = new ReadableStream({ start: (to) => to.enqueue(1), cancel: () => void cancellations++ });
    await leave(asFlow(stream));
    await expect.poll(() => [cancellations, stream.locked], shortly).toEqual([1, false]);
  });

  test("and is no end of input, nor an error to catch", async () => {
    const log = [];
    const source = flowOf(0)
      .plus(asFlow(silent()).chunked(2, () => log.push("flushed")))
      .plus(flow(() => counting(log)))
      .catch(() => void log.push("caught"))
      .onCompletion(() => log.push("completed"));
    await leave(source);
    await expect.poll(() => log, shortly).toEqual(["completed"]);
  });
});

test("a server's request is not destroyed while it waits, so that the response can still be sent", async () => {
  const request = Object.assign(new PassThrough(), { method: "POST" });
  await expect(asFlow(request).cancellable(AbortSignal.timeout(1)).toList()).rejects.toThrow("timeout");
  expect(request.destroyed).toBe(false);
});
