// TypeScript 7's API cannot run in Bun, so there a Node process does the work. Each message is a line of JSON.
import { spawn, type ChildProcess } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { ProjectError } from "@kfuse/project";
import type { Place } from "../bridge.js";

export interface Answer {
  readonly source?: string | undefined;
  readonly error?: string;
}

/** JSON keeps these two separators as they are, and a reader of lines can split at them. */
export function lineOf(message: unknown): string {
  return `${JSON.stringify(message).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029")}\n`;
}

/** The process would keep Bun alive, so it ends once nothing has been asked for this long. */
const idleMs = 300;
const failure =
  "in Bun, TypeScript 7 needs a working `node` on the PATH. Install Node, or run: bun add -D typescript@6";

export class RemoteRunner {
  private child: ChildProcess | undefined;
  /** The process answers in order. */
  private readonly waiting: ((answer: Answer) => void)[] = [];
  private idle: NodeJS.Timeout | undefined;

  constructor(
    private readonly options: object,
    private readonly place: Place,
  ) {}

  async sourceOnItsLines(path: string, text: string): Promise<string | undefined> {
    clearTimeout(this.idle);
    const child = (this.child ??= this.start());
    child.stdin!.write(lineOf([path, text]));
    const { source, error } = await new Promise<Answer>((resolve) => this.waiting.push(resolve));
    if (error !== undefined) throw new ProjectError(error.replace(/^kfuse: /, ""));
    return source;
  }

  private start(): ChildProcess {
    const args = [join(__dirname, "remote-main.js"), JSON.stringify([this.options, this.place])];
    const child = spawn("node", args, { stdio: ["pipe", "pipe", "inherit"] });
    const fail = (): void => {
      if (this.child !== child) return;
      this.child = undefined;
      for (const resolve of this.waiting.splice(0)) resolve({ error: failure });
    };
    child.on("error", fail).on("close", fail);
    child.stdin.on("error", fail);
    createInterface({ input: child.stdout }).on("line", (line) => this.receive(JSON.parse(line) as Answer));
    return child;
  }

  private receive(answer: Answer): void {
    this.waiting.shift()!(answer);
    if (this.waiting.length > 0) return;
    this.idle = setTimeout(() => {
      this.child?.stdin!.end();
      this.child = undefined;
    }, idleMs);
  }
}
