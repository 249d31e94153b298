// All that `init` means to do. Nothing is written until the whole of it is known.
import { existsSync, readFileSync } from "node:fs";
import { realPath } from "@kfuse/project";
import { CommandError } from "../arguments.js";
import type { FileToSave } from "../save.js";
import { shownPath } from "../spans.js";
import { decode, type Decoded } from "./edit/encoding.js";
import { Unsafe } from "./edit/text.js";

/** A step that is left to the user. */
export interface Task {
  readonly problem: string;
  readonly snippet: string;
  /** Whether a build would succeed without it, and its output then crash on a kfuse method. */
  readonly isVital: boolean;
}

export interface Change {
  readonly path: string;
  /** Absent for a new file. */
  readonly before: string | undefined;
  readonly after: string;
}

function load(path: string): Decoded {
  try {
    return decode(readFileSync(path));
  } catch (error) {
    throw new CommandError(`cannot read ${shownPath(path)}: ${(error as NodeJS.ErrnoException).code}.`);
  }
}

export class Plan {
  /** The tools that were found, by name. */
  readonly tools = new Set<string>();
  readonly tasks: Task[] = [];
  readonly notes = new Set<string>();
  /** Whether one of the tools builds or runs the program itself, and not just its tests. */
  hasBuild = false;
  /** The tsconfigs that the tools name. */
  readonly tsconfigs = new Set<string>();
  private readonly originals = new Map<string, Decoded | undefined>();
  private readonly texts = new Map<string, string>();

  /** A file's text with the edits so far. */
  read(path: string): string | undefined {
    const real = realPath(path);
    if (!this.originals.has(real)) this.originals.set(real, existsSync(real) ? load(real) : undefined);
    return this.texts.get(real) ?? this.originals.get(real)?.text;
  }

  write(path: string, text: string): void {
    if (text !== this.read(path)) this.texts.set(realPath(path), text);
  }

  /** Edits a file, or else leaves it whole and hands the user the snippet. */
  edit(path: string, fallback: Omit<Task, "problem">, change: (text: string) => string): void {
    try {
      this.write(path, change(this.read(path) ?? ""));
    } catch (error) {
      if (!(error instanceof Unsafe)) throw error;
      this.tasks.push({
        ...fallback,
        problem: `${shownPath(path)} is not edited, because ${error.message}. It needs:`,
      });
    }
  }

  changes(): Change[] {
    return Array.from(this.texts, ([path, after]) => ({ path, before: this.originals.get(path)?.text, after }));
  }

  files(): FileToSave[] {
    return Array.from(this.texts, ([path, text]) => ({ path, text: this.originals.get(path)?.encode(text) ?? text }));
  }
}
