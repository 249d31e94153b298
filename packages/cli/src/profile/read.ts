// Reads a V8 CPU profile into one call tree for each thread.
//
// Node and Chrome's JavaScript profiler write a `.cpuprofile`, which is one such tree. Chrome's Performance panel writes
// a trace, often compressed, in which each thread's tree arrives in pieces, among events of other kinds.
import { readFileSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { gunzipSync } from "node:zlib";
import { utf16Encoding } from "@kfuse/project";
import { CommandError } from "../arguments.js";

/** A function of the code that ran. All its nodes share this object. */
export interface Frame {
  readonly name: string;
  /** Empty for a built-in, and for the engine's own work. */
  readonly url: string;
  /** Where its parameters start. Both count from 0. */
  readonly line: number;
  readonly column: number;
}

/** Where in a script a sample fell, counted from 0. Only a trace has columns. All its samples share this object. */
export interface Spot {
  readonly line: number;
  readonly column: number | undefined;
}

/** A function, as reached by one stack of calls. Times are in microseconds, and leave out the functions that it calls. */
export interface CallNode {
  readonly frame: Frame;
  readonly children: CallNode[];
  time: number;
  samples: number;
  /** How many samples fell on each spot. */
  readonly ticks: Map<Spot, number>;
}

/** Each node stands ahead of its children. */
export type CallTree = readonly CallNode[];

type Json = Readonly<Record<string, unknown>>;

/** Its message completes "the file is not a CPU profile:". */
class Malformed extends Error {}

const isObject = (value: unknown): value is Json => typeof value === "object" && value !== null;
const objectOf = (value: unknown): Json => (isObject(value) ? value : {});
const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);
const textOf = (value: unknown): string => (typeof value === "string" ? value : "");
const numberOf = (value: unknown): number => (typeof value === "number" && Number.isFinite(value) ? value : 0);

/** V8's default, for a profile that has no times. */
const usualInterval = 1000;

/** One thread's tree, as it is put together. */
class Thread {
  private readonly nodes = new Map<unknown, CallNode>();
  private readonly frames = new Map<string, Frame>();
  private readonly spots = new Map<string, Spot>();
  /** From the id of a child to that of its parent. */
  private readonly parents = new Map<unknown, unknown>();
  private readonly hits = new Map<CallNode, number>();
  private readonly batches: Json[] = [];

  add({ nodes, samples }: Json, { timeDeltas, lines, columns }: Json): void {
    for (const node of listOf(nodes)) this.addNode(objectOf(node));
    this.batches.push({ samples, timeDeltas, lines, columns });
  }

  private addNode({ id, callFrame, children, parent, hitCount, positionTicks }: Json): void {
    if (typeof id !== "number" || !isObject(callFrame)) throw new Malformed("a node lacks its id or its call frame");
    const node: CallNode = { frame: this.frameOf(callFrame), children: [], time: 0, samples: 0, ticks: new Map() };
    for (const { line, ticks } of listOf(positionTicks).map(objectOf))
      this.addTicks(node, numberOf(ticks), numberOf(line), 0);
    for (const child of listOf(children)) this.parents.set(child, id);
    if (parent !== undefined) this.parents.set(id, parent);
    if (numberOf(hitCount) > 0) this.hits.set(node, numberOf(hitCount));
    this.nodes.set(id, node);
  }

  private frameOf({ functionName, url, lineNumber, columnNumber }: Json): Frame {
    const frame = {
      name: textOf(functionName),
      url: textOf(url),
      line: numberOf(lineNumber),
      column: numberOf(columnNumber),
    };
    const key = `${frame.line}:${frame.column}:${frame.name}\n${frame.url}`;
    const shared = this.frames.get(key) ?? frame;
    this.frames.set(key, shared);
    return shared;
  }

  /** A profile counts these lines and columns from 1, and gives 0 for none. */
  private addTicks({ ticks }: CallNode, count: number, line: number, column: number): void {
    if (line < 1 || count <= 0) return;
    const key = `${line}:${column}`;
    const spot = this.spots.get(key) ?? { line: line - 1, column: column < 1 ? undefined : column - 1 };
    this.spots.set(key, spot);
    ticks.set(spot, (ticks.get(spot) ?? 0) + count);
  }

  /** A sample lasts until the next one. The last is taken to be as long as the one before. */
  private addSamples(): void {
    let last: CallNode | undefined;
    let interval = usualInterval;
    // A trace's samples can be out of order, which shows as a step back in time.
    let ahead = 0;
    for (const batch of this.batches) {
      const [deltas, lines, columns] = [listOf(batch.timeDeltas), listOf(batch.lines), listOf(batch.columns)];
      listOf(batch.samples).forEach((id, i) => {
        const node = this.nodes.get(id);
        if (!node) throw new Malformed("a sample belongs to no node");
        if (last) {
          const delta = numberOf(deltas[i] ?? usualInterval);
          [interval, ahead] = [Math.max(delta - ahead, 0), Math.max(ahead - delta, 0)];
          last.time += interval;
        }
        node.samples++;
        this.addTicks(node, 1, numberOf(lines[i]), numberOf(columns[i]));
        last = node;
      });
    }
    if (last) last.time += interval;
    else for (const [node, samples] of this.hits) Object.assign(node, { samples, time: samples * usualInterval });
  }

  finish(): CallTree {
    this.addSamples();
    const tree: CallNode[] = [];
    for (const [id, node] of this.nodes) (this.nodes.get(this.parents.get(id))?.children ?? tree).push(node);
    // The loop also visits what it appends.
    for (const { children } of tree) for (const child of children) tree.push(child);
    if (tree.length < this.nodes.size) throw new Malformed("its nodes form no tree");
    return tree;
  }
}

function threadsOfTrace(events: readonly unknown[]): Thread[] {
  const threads = new Map<string, Thread>();
  const pieces = events.map(objectOf).filter(({ name }) => name === "ProfileChunk" || name === "CpuProfile");
  for (const { pid, id, tid, args } of pieces.sort((a, b) => numberOf(a.ts) - numberOf(b.ts))) {
    const key = JSON.stringify([pid, id ?? tid]);
    const thread = threads.get(key) ?? new Thread();
    threads.set(key, thread);
    const data = objectOf(objectOf(args).data);
    const profile = objectOf(data.cpuProfile);
    thread.add(profile, "timeDeltas" in profile ? profile : data);
  }
  return [...threads.values()];
}

function threadsOf(json: unknown): Thread[] {
  const root = objectOf(json);
  // The inspector's `Profiler.stop` gives `{ profile }`.
  const tree = objectOf(root.profile ?? root);
  if (Array.isArray(tree.nodes)) {
    const thread = new Thread();
    thread.add(tree, tree);
    return [thread];
  }
  const threads = threadsOfTrace(listOf(root.traceEvents ?? json));
  if (threads.length > 0) return threads;
  throw new Malformed("traceEvents" in root ? "the trace has no samples of JavaScript" : "it has no call tree");
}

function parse(bytes: Buffer): unknown {
  const plain = bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes;
  return JSON.parse(new TextDecoder(utf16Encoding(plain)).decode(plain));
}

export function readProfile(path: string): CallTree[] {
  try {
    const trees = threadsOf(parse(readFileSync(path))).map((thread) => thread.finish());
    if (!trees.some((tree) => tree.some(({ time }) => time > 0))) throw new Malformed("it has no samples");
    return trees;
  } catch (error) {
    if (error instanceof Malformed || error instanceof SyntaxError) {
      const fault = error instanceof Malformed ? error.message : "it is not JSON, or is cut short";
      throw new CommandError(`${path} is not a CPU profile: ${fault}. Record one with node --cpu-prof, or in Chrome.`);
    }
    const { code, errno = 0, syscall, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    const fault = (syscall && getSystemErrorMap().get(errno)?.[1]) ?? message;
    throw new CommandError(`cannot read the profile ${path}: ${fault}.`);
  }
}
