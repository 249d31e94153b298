// The operations that give a flow, and are handed each element. flow.ts has their types.
import { checkCount, checkFunction, checkSize } from "../core/checks.js";
import { instanceTest } from "../core/instances.js";
import { isSame } from "../core/kinds.js";
import type { Class } from "../core/shapes.js";
import { identity, isNone, isPresent, NONE, pair } from "../core/walk.js";
import { windowSettings } from "../core/windows.js";
import { after, calling, isStoppedBy, pump, stage, type Callback, type Run, type Verdict } from "./run.js";
import type { FlowSource } from "./shapes.js";
import { isSource, supplier } from "./sources.js";

function nested(operation: string, run: Run, expand: Callback): Run {
  return stage(operation, run, expand, (emit, exit) =>
    calling(expand, (source: FlowSource<unknown>) => pump(operation, source, emit, exit)),
  );
}

/** Each key is compared with that of the last element that was kept. */
function changes(operation: string, run: Run, selector: Callback, equals: Callback): Run {
  checkFunction(operation, equals);
  return stage(operation, run, selector, (emit) => {
    let previous: unknown = NONE;
    return calling(selector, (key, element) =>
      after(!isNone(previous) && equals(previous, key), (isRepeat) => {
        if (isRepeat) return;
        previous = key;
        return emit(element);
      }),
    );
  });
}

function windows(
  operation: string,
  run: Run,
  size: number,
  step: number,
  partialWindows: unknown,
  transform: Callback = identity,
): Run {
  checkSize(operation, size);
  checkSize(operation, step);
  checkFunction(operation, transform);
  return async (sink, exit) => {
    let buffer: unknown[] = [];
    let toSkip = 0;
    const flush = (): Verdict => {
      const window = buffer;
      // The overlap is copied first, since the window is the caller's to change.
      buffer = window.slice(step);
      toSkip = step - size;
      return after(transform(window), sink);
    };
    let isStopped = await isStoppedBy(
      (element) => toSkip-- <= 0 && buffer.push(element) === size && flush(),
      run,
      exit,
    );
    while (partialWindows && !isStopped && buffer.length > 0) isStopped = await flush();
  };
}

/** Each becomes a method of Flow. In an object, and not as exports, they bundle smaller. */
export const stages = {
  filter(run: Run, predicate: Callback): Run {
    return stage("filter", run, predicate, (emit) =>
      calling(predicate, (passes, element) => !!passes && emit(element)),
    );
  },

  filterNot(run: Run, predicate: Callback): Run {
    return stage("filterNot", run, predicate, (emit) =>
      calling(predicate, (fails, element) => !fails && emit(element)),
    );
  },

  filterNotNull(run: Run): Run {
    return stages.filter(run, isPresent);
  },

  filterIsInstance(run: Run, type: Class): Run {
    return stages.filter(run, instanceTest("filterIsInstance", type));
  },

  map(run: Run, transform: Callback): Run {
    return stage("map", run, transform, (emit) => calling(transform, emit));
  },

  mapIndexed(run: Run, transform: Callback): Run {
    return stage("mapIndexed", run, transform, (emit) => {
      let index = 0;
      return (element) => after(transform(index++, element), emit);
    });
  },

  mapNotNull(run: Run, transform: Callback): Run {
    return stage("mapNotNull", run, transform, (emit) =>
      calling(transform, (result) => result != null && emit(result)),
    );
  },

  withIndex(run: Run): Run {
    return stages.mapIndexed(run, pair);
  },

  onEach(run: Run, action: Callback): Run {
    return stage("onEach", run, action, (emit) => calling(action, (_result, element) => emit(element)));
  },

  flatMap(run: Run, transform: Callback): Run {
    return nested("flatMap", run, transform);
  },

  flatten(run: Run): Run {
    return nested("flatten", run, identity);
  },

  plus(run: Run, elements: unknown): Run {
    const supply = supplier("plus", typeof elements !== "string" && isSource(elements) ? elements : [elements]);
    return async (sink, exit) => (await isStoppedBy(sink, run, exit)) || pump("plus", supply(), sink, exit);
  },

  take(run: Run, count: number): Run {
    checkCount("take", count);
    return async (sink, exit) => {
      let taken = 0;
      const isLast = (isStopped: boolean | void): boolean => isStopped || ++taken === count;
      return count > 0 && run((element) => after(sink(element), isLast), exit);
    };
  },

  takeWhile(run: Run, predicate: Callback): Run {
    return stage("takeWhile", run, predicate, (emit) =>
      calling(predicate, (passes, element) => !passes || emit(element)),
    );
  },

  drop(run: Run, count: number): Run {
    checkCount("drop", count);
    return (sink, exit) => {
      let seen = 0;
      return run((element) => seen++ >= count && sink(element), exit);
    };
  },

  dropWhile(run: Run, predicate: Callback): Run {
    return stage("dropWhile", run, predicate, (emit) => {
      let isDropping: unknown = true;
      return calling(
        (element) => isDropping && predicate(element),
        (drops, element) => !(isDropping = drops) && emit(element),
      );
    });
  },

  distinct(run: Run): Run {
    return stages.distinctBy(run, identity);
  },

  distinctBy(run: Run, selector: Callback): Run {
    return stage("distinctBy", run, selector, (emit) => {
      const seen = new Set<unknown>();
      return calling(selector, (key, element) => seen.size < seen.add(key).size && emit(element));
    });
  },

  distinctUntilChanged(run: Run, equals: Callback = isSame): Run {
    return changes("distinctUntilChanged", run, identity, equals);
  },

  distinctUntilChangedBy(run: Run, selector: Callback): Run {
    return changes("distinctUntilChangedBy", run, selector, isSame);
  },

  zipWithNext(run: Run, transform: Callback = pair): Run {
    return stage("zipWithNext", run, transform, (emit) => {
      let previous: unknown = NONE;
      return (element) => {
        const before = previous;
        previous = element;
        return !isNone(before) && after(transform(before, element), emit);
      };
    });
  },

  runningReduce(run: Run, operation: Callback): Run {
    return stage("runningReduce", run, operation, (emit) => {
      let accumulator: unknown = NONE;
      return calling(
        (element) => (isNone(accumulator) ? element : operation(accumulator, element)),
        (result) => emit((accumulator = result)),
      );
    });
  },

  runningFold(run: Run, initial: unknown, operation: Callback): Run {
    checkFunction("runningFold", operation);
    return stages.runningReduce(async (sink, exit) => (await after(initial, sink)) || run(sink, exit), operation);
  },

  chunked(run: Run, size: number, transform?: Callback): Run {
    return windows("chunked", run, size, size, true, transform);
  },

  windowed(run: Run, size: number, ...rest: unknown[]): Run {
    return windows("windowed", run, size, ...windowSettings<Callback>(rest));
  },
};
