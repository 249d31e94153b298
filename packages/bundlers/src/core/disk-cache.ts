// Compiled files on disk, so that a run in which nothing has changed loads no TypeScript.
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { dirname, join } from "node:path";
import { threadId } from "node:worker_threads";
import { deflateSync, inflateSync } from "node:zlib";

/** How a list of files stood at one time. */
interface State {
  readonly digest: string;
  readonly lastChange: number;
  readonly takenAt: number;
}

interface Entry<Value> {
  readonly text: string;
  /** The name of the list of the files that the value depends on. Many entries share one. */
  readonly inputs: string;
  readonly digest: string;
  readonly value: Value;
}

export function hash(...parts: readonly unknown[]): string {
  return createHash("sha1").update(JSON.stringify(parts)).digest("hex");
}

function cacheFolder(folder: string): string | undefined {
  if (existsSync(join(folder, "node_modules"))) return join(folder, "node_modules/.cache/kfuse");
  return dirname(folder) === folder ? undefined : cacheFolder(dirname(folder));
}

/** The entries of a folder that can be, or hold, a file of a program. Tools and editors leave many others. */
function listingOf(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith("."));
  const counts = /\.(?:[cm]?[jt]s|[jt]sx|json|vue|svelte)$/;
  return entries.flatMap((entry) => (!entry.isFile() || counts.test(entry.name) ? entry.name : [])).sort();
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A folder goes by its entries and not by its time, which moves when Vite writes its config there for a moment. */
function stampOf(path: string, stats: Stats | undefined): unknown {
  if (!stats?.isDirectory()) return stats && [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs];
  try {
    return listingOf(path);
  } catch {
    return undefined;
  }
}

function lookAt(paths: readonly string[]): State {
  const takenAt = Date.now();
  const stats = paths.map(statsOf);
  const stamps = paths.map((path, at) => stampOf(path, stats[at]));
  const lastChange = stats.reduce((latest, file) => Math.max(latest, file?.ctimeMs ?? 0), 0);
  return { digest: hash(stamps), lastChange, takenAt };
}

/** A cache that cannot be read or written is only slower, so no fault in it is an error. */
export class DiskCache<Value> {
  private readonly folder: string | undefined;
  private readonly states = new Map<string, State>();
  /** The names of the lists that have been written. A list is long, and is given for file after file. */
  private readonly names = new WeakMap<readonly string[], string>();

  /** @param patienceMs How long one look at a list of files serves. */
  constructor(
    root: string,
    private readonly patienceMs = 500,
  ) {
    this.folder = cacheFolder(root);
  }

  /** Makes the next question look at the disk again. */
  refresh(): void {
    this.states.clear();
  }

  /** The value that was stored under `key`, if neither the text nor any of its inputs has changed. */
  get(key: string, text: string): Value | undefined {
    const entry = this.read<Entry<Value>>(key);
    if (entry?.text !== hash(text)) return undefined;
    const state = this.stateOf(entry.inputs, () => this.read<string[]>(entry.inputs) ?? []);
    return state.digest === entry.digest ? entry.value : undefined;
  }

  /** `seenUntil` is the time up to which the value has taken changes to its inputs into account. */
  set(key: string, text: string, value: Value, paths: readonly string[], seenUntil: number): void {
    const inputs = this.names.get(paths) ?? hash(paths);
    const { digest, lastChange } = this.stateOf(inputs, () => paths);
    if (lastChange >= seenUntil) return;
    if (!this.names.has(paths)) this.write(inputs, paths);
    this.names.set(paths, inputs);
    this.write(key, { text: hash(text), inputs, digest, value } satisfies Entry<Value>);
  }

  private stateOf(inputs: string, paths: () => readonly string[]): State {
    const known = this.states.get(inputs);
    const state = known && Date.now() - known.takenAt < this.patienceMs ? known : lookAt(paths());
    this.states.set(inputs, state);
    return state;
  }

  private read<Content>(name: string): Content | undefined {
    try {
      if (!this.folder) return undefined;
      return JSON.parse(inflateSync(readFileSync(join(this.folder, name))).toString()) as Content;
    } catch {
      return undefined;
    }
  }

  private write(name: string, content: unknown): void {
    if (!this.folder) return;
    // Other processes read the folder meanwhile, and must never find half an entry.
    const draft = join(this.folder, `${name}.${process.pid}.${threadId}`);
    try {
      mkdirSync(this.folder, { recursive: true });
      // An entry can list most of a project's files, whose names have much in common.
      writeFileSync(draft, deflateSync(JSON.stringify(content), { level: 1 }));
      renameSync(draft, join(this.folder, name));
    } catch {
      // As on a read-only disk.
    }
  }
}
