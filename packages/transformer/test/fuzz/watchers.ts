// One stage of a chain writes, and another can tell, although the two name nothing in common: through a getter that derives
// its value, a setter that reacts, or a failure that leaves the writes half done.
import type { Choices } from "./choices.js";
import type { Written } from "./rounds.js";

interface Watched {
  readonly setup: string;
  /** An expression that writes. It can read the row `it`. */
  readonly write: string;
  /** A number that depends on the writes so far, or fails. It can read the row `it`. */
  readonly read: string;
}

const entries = "boxed([3, 1, 4, 5])";

function sharedWrite(choices: Choices): string {
  return choices.pick("write", ["total += 2", "total++", "sink.push(1)", "seen.add(seen.size)"]);
}

const watchers: Record<string, (choices: Choices) => Watched> = {
  "watched by a getter": (choices) => ({
    setup: `const entries = ${entries};\nconst gauge = computed(() => total + sink.length + seen.size - 1);`,
    write: sharedWrite(choices),
    read: "gauge.v",
  }),
  "watched by a setter": (choices) => ({
    setup: `const entries = ${entries};\nconst flags = reactive({ done: 0 }, () => total++);`,
    write: choices.pick("write", ["flags.done = 1", "flags.done++"]),
    read: "total - 1",
  }),
  "watched through the rows": () => ({
    setup: `const entries = ${entries};\nconst flags = reactive({ done: 0 }, () => entries.forEach((it) => it.v++));`,
    write: "flags.done = 1",
    read: "it.v - 4",
  }),
  "interrupted by a missing row": (choices) => ({
    setup: `const entries = withUndefined(${entries}, ${choices.pick("at", [2, 1, 3])});`,
    write: sharedWrite(choices),
    read: "it.v - 4",
  }),
};

export function watchedWrite(choices: Choices): Written {
  const { setup, write, read } = choices.form("watcher", watchers)(choices);
  const text = choices.pick("chain", [
    `entries.filter((it) => ${read} < 2).forEach((it) => { ${write}; })`,
    `entries.filter((it) => ${read} < 2).map((it) => { ${write}; return it; })`,
    `entries.map((it) => { ${write}; return it; }).map((it) => ${read})`,
    `entries.map((it) => { ${write}; return it; }).filter((it) => ${read} < 2).length`,
    `entries.onEach((it) => { ${write}; }).sumOf((it) => ${read})`,
  ]);
  return { setup: `${setup}\n`, text };
}
