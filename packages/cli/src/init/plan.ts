// All that `init` means to do. Nothing is written until the whole of it is known.
import { existsSync, readFileSync } from "node:fs";
import { realPath } from "@kfuse/project";
import { CommandError } from "../arguments.js";
import type { FileToSave } from "../save.js";
import { shownPath } from "../spans.js";
import { decode, type Decoded } from "./edit/encoding.js";
import { Unsafe } from "./edit/text.js";

/** A step that is left to the user. Until it is taken, a method could build and then crash. */
export interface Task {
  readonly problem: string;
  /** Can be empty. */
  readonly snippet: string;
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
  /** The ways around kfuse that the edits close, each as a sentence with no full stop. */
  readonly gaps = new Set<string>();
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

  /** Writes a tool's first config. */
  create(path: string, text: string): void {
    this.write(path, text);
    this.mend(`There is no ${shownPath(path)} to load kfuse`);
  }

  /** Edits a file, or else leaves it whole and hands the user the snippet. `gap` is what is wrong without the edit. */
  edit(path: string, { snippet, gap }: { snippet: string; gap?: string }, change: (text: string) => string): void {
    try {
      const before = this.read(path) ?? "";
      const after = change(before);
      if (after === before) return;
      this.write(path, after);
      this.mend(gap ?? `${shownPath(path)} does not load kfuse`);
    } catch (error) {
      if (!(error instanceof Unsafe)) throw error;
      this.leave(`${shownPath(path)} is not edited, because ${error.message}. It needs:`, snippet);
    }
  }

  mend(gap: string): void {
    this.gaps.add(gap);
  }

  leave(problem: string, snippet = ""): void {
    if (!this.tasks.some((task) => task.problem === problem)) this.tasks.push({ problem, snippet });
  }

  noteOtherPackage(name: string): void {
    this.notes.add(`${name} is another package. To use kfuse in it, run kfuse init there.`);
  }

  changes(): Change[] {
    return Array.from(this.texts, ([path, after]) => ({ path, before: this.originals.get(path)?.text, after }));
  }

  files(): FileToSave[] {
    return Array.from(this.texts, ([path, text]) => ({ path, text: this.originals.get(path)?.encode(text) ?? text }));
  }
}
