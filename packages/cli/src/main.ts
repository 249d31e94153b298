#!/usr/bin/env node
import { createRequire } from "node:module";
import { ProjectError } from "@kfuse/project";
import { analyse } from "./analyse.js";
import { CommandError, help, parseCommand, type ExplainCommand } from "./arguments.js";
import { build } from "./build/index.js";
import { hasFailedExpectation, type Explanation } from "./explanation.js";
import { renderHtml } from "./html/index.js";
import { renderJson } from "./json.js";
import { Progress } from "./progress.js";
import { save } from "./save.js";
import { renderReport, renderSummary } from "./text/index.js";
import { terminalOf } from "./text/terminal.js";

const exitStatus = { done: 0, buildWouldFail: 1, unusable: 2 } as const;

function explain(command: ExplainCommand): number {
  const progress = new Progress(process.stderr);
  let explanation: Explanation;
  try {
    explanation = analyse(command, progress);
  } finally {
    progress.clear();
  }
  if (command.html !== undefined) save([{ path: command.html, text: renderHtml(explanation) }]);
  process.stdout.write(command.json ? renderJson(explanation) : renderText(explanation, command));
  const wouldFail =
    explanation.chains.some(hasFailedExpectation) ||
    explanation.diagnostics.some(({ severity }) => severity === "error");
  return wouldFail ? exitStatus.buildWouldFail : exitStatus.done;
}

function renderText(explanation: Explanation, { html, ...details }: ExplainCommand): string {
  const terminal = terminalOf(process.stdout, process.env);
  return html === undefined
    ? renderReport(explanation, details, terminal)
    : `Wrote ${html}\n${renderSummary(explanation, terminal)}`;
}

async function run(args: string[]): Promise<number> {
  const command = parseCommand(args);
  if (command.name === "build") return build(command);
  // The other commands are spared the loading of a second parser.
  if (command.name === "init") return (await import("./init/index.js")).init(command);
  if (command.name === "explain") return explain(command);
  const { version } = createRequire(__filename)("kfuse/package.json") as { version: string };
  process.stdout.write(command.name === "help" ? help : `${version}\n`);
  return exitStatus.done;
}

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  console.error(`kfuse: cannot write the output: ${error.message}`);
  process.exitCode = exitStatus.unusable;
});

function fail(error: unknown): number {
  // Only a fault in kfuse itself keeps its stack trace.
  console.error(error instanceof CommandError || error instanceof ProjectError ? error.message : error);
  return exitStatus.unusable;
}

void run(process.argv.slice(2))
  .catch(fail)
  .then((status) => (process.exitCode ??= status));
