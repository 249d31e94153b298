// Every command that a package runs: its scripts, the files that those hand work to, and the files that deploy it.
import { readdirSync, statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { readSource } from "@kfuse/project";
import { operandsOf, optionOf, runnerOptions, type CommandLine, type ShellCommand } from "../commands.js";
import { Script, type Node } from "../edit/script.js";
import { orElse } from "../edit/text.js";
import { valueAt } from "../edit/json.js";
import { commandsIn, type Scripts } from "./launchers.js";

export const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;

const inFile = (file: string, folder: string, text: string): CommandLine => ({ text, folder, origin: { file } });

const captured = (text: string, pattern: RegExp): string[] =>
  Array.from(text.matchAll(pattern), ([, part = ""]) => part);

/** By the name of a file in the package's folder, the command lines in its text. */
const readers: readonly [name: RegExp, linesIn: (text: string) => string[]][] = [
  [/^(GNUm|[Mm])akefile$/, (text) => captured(text, /^\t[@+-]*((?:.*\\\r?\n)*.*)/gm)],
  [/^[Jj]ustfile$/, (text) => captured(text, /^[ \t]+[@-]*(.*)/gm)],
  [/^Procfile$/, (text) => captured(text, /^[\w-]+:(.*)/gm)],
  [
    /^Dockerfile\b|\.Dockerfile$/,
    (text) =>
      captured(text, /^(?:RUN|CMD|ENTRYPOINT)\s+(?:--\S+\s+)*((?:.*\\\r?\n)*.*)/gm).map((line) =>
        line.startsWith("[") ? line.replace(/[[\],]/g, " ") : line,
      ),
  ],
];

function namesIn(folder: string): string[] {
  return statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
}

/** The value of each `run` key in a workflow: the rest of its line, or the block below it. */
function runSteps(yaml: string): string[] {
  const lines = yaml.split(/\r?\n/);
  return lines.flatMap((line, position) => {
    const [, indentation, value = ""] = /^([ -]*)run:\s*(.*)/.exec(line) ?? [];
    if (indentation === undefined) return [];
    if (!/^[|>]/.test(value)) return value;
    const below = lines.slice(position + 1);
    const end = below.findIndex((next) => next.slice(0, indentation.length + 1).trim() !== "");
    return below.slice(0, end < 0 ? undefined : end).join(value.startsWith("|") ? "\n" : " ");
  });
}

/** The steps of GitHub's workflows. One that changes its folder is about other packages. */
function workflowLines(root: string): CommandLine[] {
  const folder = join(root, ".github/workflows");
  return namesIn(folder).flatMap((name) => {
    const file = join(folder, name);
    const text = readSource(file) ?? "";
    return text.includes("working-directory") ? [] : runSteps(text).map((step) => inFile(file, root, step));
  });
}

function standingLines(root: string, manifest: string): CommandLine[] {
  const read = namesIn(root).flatMap((name) => {
    const linesIn = readers.find(([pattern]) => pattern.test(name))?.[1];
    const file = join(root, name);
    return linesIn?.(readSource(file) ?? "").map((line) => inFile(file, root, line)) ?? [];
  });
  const tasks = Object.keys(valueAt(manifest, ["wireit"]) ?? {}).map((name) => ["wireit", name, "command"]);
  const settings = [...tasks, ["prisma", "seed"]].map((key) => valueAt(manifest, key));
  const set = settings.flatMap((line) =>
    typeof line === "string" ? inFile(join(root, "package.json"), root, line) : [],
  );
  return [...read, ...set, ...workflowLines(root)];
}

/** The file that a runner is given, if it is a tool of the package's, and neither its program nor its output. */
export function ownToolRunBy(root: string, command: ShellCommand): string | undefined {
  if (!/^(node|tsx|bun|ts-node|zx)$/.test(command.program.text)) return undefined;
  const entry = operandsOf(command, runnerOptions).find(({ text }) => !/^(run|watch)$/.test(text));
  if (!entry) return undefined;
  const stem = resolve(command.folder, entry.text);
  const path = [stem, `${stem}.js`, `${stem}.ts`].find(isFile);
  const isProgram = /(^|[\\/])(src|dist|out|lib|node_modules)[\\/]/.test(relative(root, stem));
  return isProgram ? undefined : path;
}

function textOfWord(node: Node | null): string {
  if (node?.type === "StringLiteral") return node.value;
  if (node?.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.raw).join("$value");
  return node?.type === "ArrayExpression" ? node.elements.map(textOfWord).join(" ") : "";
}

/** As in `execSync("tsc")`, `spawn("tsc", ["-b"])` and zx's tagged templates. */
function spawnedBy(path: string): string[] {
  const script = new Script(path, readSource(path) ?? "");
  return script.nodes.flatMap((node) => {
    if (node.type === "TaggedTemplateExpression")
      return /\$$/.test(script.textOf(node.tag)) ? textOfWord(node.quasi) : [];
    const spawns = node.type === "CallExpression" && /(^|\.)(exec|spawn|run|sh)\w*$/.test(script.textOf(node.callee));
    return spawns ? node.arguments.slice(0, 2).map(textOfWord).join(" ") : [];
  });
}

/** nodemon runs what its settings say, and else gives TypeScript to ts-node. */
function nodemonLine(root: string, command: ShellCommand): CommandLine {
  const { folder, line } = command;
  const places = [
    { file: resolve(folder, optionOf(command, "--config") ?? "nodemon.json"), key: [] },
    { file: join(root, "package.json"), key: ["nodemonConfig"] },
  ];
  const operands = operandsOf(command, /^(-[ewid]|--(ext|watch|ignore|delay|config|signal))$/).map(({ text }) => text);
  const hasTypeScript = operands.some((name) => name.endsWith(".ts"));
  for (const { file, key } of places) {
    const setting = (...path: string[]): unknown =>
      orElse(() => valueAt(readSource(file) ?? "", [...key, ...path]), undefined);
    const exec = setting("exec") ?? (hasTypeScript ? setting("execMap", "ts") : undefined);
    if (typeof exec === "string") return inFile(file, folder, [exec, ...operands].join(" "));
  }
  return { ...line, folder, text: hasTypeScript ? ["ts-node", ...operands].join(" ") : "" };
}

/** The lines in the file that a command hands its work to. */
function linesBehind(root: string, command: ShellCommand): CommandLine[] {
  const { program, folder, args } = command;
  if (program.text === "nodemon") return [nodemonLine(root, command)];
  const tool = ownToolRunBy(root, command);
  if (tool !== undefined) return orElse(() => spawnedBy(tool), []).map((text) => inFile(tool, folder, text));
  const named = /^((ba|z)?sh|source|\.)$/.test(program.text) ? args.find(({ text }) => !text.startsWith("-")) : program;
  const file = resolve(folder, named?.text ?? "");
  if (!isFile(file)) return [];
  const text = readSource(file) ?? "";
  const isShell = named !== program || file.endsWith(".sh") || /^#!.*sh\b/.test(text);
  // The usual first step of a script, `cd "$(dirname "$0")/.."`, leads to the package's folder.
  return isShell ? [inFile(file, folder, text.replace(/^\s*cd .*\bdirname\b.*/gm, ""))] : [];
}

/** `manifest` is the text of package.json. */
export function allCommands(root: string, manifest: string): ShellCommand[] {
  const ignored = [valueAt(manifest, ["kfuse", "ignore"])].flat();
  const isRead = ({ origin }: CommandLine): boolean =>
    !ignored.includes("script" in origin ? origin.script : relative(root, origin.file).replaceAll("\\", "/"));
  const scripts: Scripts = new Map(
    Object.entries(valueAt(manifest, ["scripts"]) ?? {}).flatMap(([script, text]) =>
      typeof text === "string" ? [[script, { text, folder: root, origin: { script } }]] : [],
    ),
  );
  const lines = new Map<string, CommandLine>();
  const add = (line: CommandLine): unknown => isRead(line) && lines.set(JSON.stringify(line), line);
  [...scripts.values(), ...standingLines(root, manifest)].forEach(add);

  const commands: ShellCommand[] = [];
  // The loop also visits the lines that it adds.
  for (const line of lines.values()) {
    for (const command of commandsIn(line, scripts).filter((found) => isRead(found.line))) {
      commands.push(command);
      linesBehind(root, command).forEach(add);
    }
  }
  return commands;
}
