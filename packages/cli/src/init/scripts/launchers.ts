// Finds the programs that do the work, behind those that only start them.
//
//   cd api && cross-env A=1 npx tsc        is tsc, in api
//   npm run build -- --noEmit              is the last command of the script "build", with one more argument
import { basename, resolve } from "node:path";
import { operandsOf, optionOf, runnerOptions, type CommandLine, type ShellCommand } from "../commands.js";
import { harmless, isKnownTool, supervisors, wrappers } from "./programs.js";
import { simpleCommands, type Word } from "./shell.js";

/** The package's scripts, by name. */
export type Scripts = ReadonlyMap<string, CommandLine>;

interface Context extends Omit<ShellCommand, "program" | "args"> {
  readonly scripts: Scripts;
  /** The lines that have led here, this one included. */
  readonly callers: readonly CommandLine[];
}

const assignment = /^(\w+)=(.*)/s;
const managers = /^(npm|pnpm|yarn|bun)$/;
const managing = /^(add|install|i|remove|update|up|upgrade|why|list|info|link|global|rebuild)$/;
const fetchers = /^(npx|bunx|pnpx)$/;
const folderOptions = ["-C", "--dir", "--cwd", "--prefix"];
const inOtherPackages = /^(-r|-F|-w|-ws|--(recursive|filter|workspaces?)(=.*)?|workspaces?)$/;

/** As `jest`, for node_modules/jest/bin/jest.js. A path outside node_modules stays whole. */
function programNamed(word: string): string {
  const owner = /node_modules\/(?:@[^/]+\/)?([^/]+)\//.exec(word)?.[1];
  if (owner === undefined) return word.replace(/(?<=^[\w-]+)@.*/, "");
  const name = basename(word).replace(/\.[cm]?js$/, "");
  return /^(cli|index|bin|main)$/.test(name) ? owner : name;
}

const startsCommand = ({ text }: Word): boolean =>
  assignment.test(text) || [managers, fetchers].some((set) => set.test(text)) || isKnownTool(programNamed(text));

const from = (words: readonly Word[], first: Word | undefined): Word[] =>
  first ? words.slice(words.indexOf(first)) : [];

function inQuotes(context: Context, word: Word): ShellCommand[] {
  // An escape moves all that follows it, and an edit would miss its place.
  const isVerbatim = context.line.text.slice(word.start + 1, word.end - 1) === word.text;
  return simpleCommands(word.text, context.folder, word.start + 1).flatMap(({ folder, words }) =>
    commandsAmong({ ...context, folder, isEditable: context.isEditable && isVerbatim }, words),
  );
}

function behindWrapper(context: Context, args: readonly Word[]): ShellCommand[] {
  const hasOwnArguments = /^(-.*|run|\d+)$/.test(args[0]?.text ?? "");
  if (!hasOwnArguments) return commandsAmong(context, args);
  // Which of its options take a value is not known, so a familiar name is the best sign of where they end.
  const start = args.find((word, at) => startsCommand(word) || args[at - 1]?.text === "--");
  return commandsAmong(context, from(args, start ?? args.find(({ text }) => !text.startsWith("-"))));
}

/** The commands that a call adds to those that the script has anyway. */
function called(context: Context, line: CommandLine, args: readonly Word[]): ShellCommand[] {
  const forwarded = args.filter(({ text }) => text !== "--").map((word) => ({ ...word, isForwarded: true }));
  const last = simpleCommands(line.text, line.folder).at(-1);
  if (!last || forwarded.length === 0) return [];
  const callers = [...context.callers, line];
  const inner = { ...context, line, folder: last.folder, callers, isEditable: true };
  return commandsAmong(inner, [...last.words, ...forwarded]);
}

/** Gives nothing where Bun is itself the program. */
function behindManager(outer: Context, manager: string, args: readonly Word[]): ShellCommand[] | undefined {
  const [first, second] = operandsOf({ args }, /^(-C|--(dir|cwd|prefix))$/);
  const verb = /^(run|run-script|exec|dlx|x)$/.test(first?.text ?? "") ? first?.text : undefined;
  const [name, ...rest] = from(args, verb === undefined ? first : second);
  const own = args.slice(0, manager === "npm" ? dashesIn(args) : args.length - rest.length);
  if (name === undefined || own.some(({ text }) => inOtherPackages.test(text))) return [];

  const context = { ...outer, folder: resolve(outer.folder, optionOf({ args: own }, ...folderOptions) ?? ".") };
  const isExec = verb !== undefined && !verb.startsWith("run");
  const isBuiltIn = manager === "bun" && verb === undefined && /^(test|build)$/.test(name.text);
  const script = isExec || isBuiltIn ? undefined : context.scripts.get(name.text);
  if (script && script.folder === context.folder && !context.callers.includes(script))
    return called(context, script, manager === "npm" ? args.slice(dashesIn(args)) : rest);
  if (manager === "bun" && !isExec && !isKnownTool(name.text)) return undefined;
  if (!isExec && (manager === "npm" || managing.test(name.text))) return [];
  return commandsAmong({ ...context, isEditable: context.isEditable && verb !== "dlx" }, [name, ...rest]);
}

function dashesIn(args: readonly Word[]): number {
  const position = args.findIndex(({ text }) => text === "--");
  return position < 0 ? args.length : position;
}

function behindFetcher(context: Context, fetcher: Word, args: readonly Word[]): ShellCommand[] {
  const [program, ...rest] = from(args, operandsOf({ args }, /^(-p|--package)$/)[0]);
  if (!program) return [];
  // With the fetcher in its span, a program that replaces this one can never come from a registry.
  if (program === args[0]) return commandsAmong(context, [{ ...program, start: fetcher.start }, ...rest]);
  const hasOwnCopy = args.slice(0, args.indexOf(program)).some(({ text }) => /^(-p|--package)/.test(text));
  return commandsAmong({ ...context, isEditable: context.isEditable && !hasOwnCopy }, [program, ...rest]);
}

function behindNodemon(context: Context, command: ShellCommand): ShellCommand[] {
  const { args } = command;
  const [exec, ...rest] = from(
    args,
    args.find((_word, at) => /^(--exec|-x)$/.test(args[at - 1]?.text ?? "")),
  );
  if (!exec) return [command];
  if (!exec.text.includes(" ")) return commandsAmong(context, [exec, ...rest]);
  // nodemon adds its own operands to the command.
  const operands = operandsOf({ args }, /^(-[xewid]|--(exec|ext|watch|ignore|delay|config|signal))$/);
  const forwarded = operands.map((word) => ({ ...word, isForwarded: true }));
  return inQuotes(context, exec).map((inner) => ({ ...inner, args: [...inner.args, ...forwarded] }));
}

function commandsAmong(context: Context, [first, ...args]: readonly Word[]): ShellCommand[] {
  if (!first) return [];
  const [, variable, value = ""] = assignment.exec(first.text) ?? [];
  if (variable === "NODE_OPTIONS") return commandsAmong({ ...context, nodeOptions: value.split(/\s+/) }, args);
  if (variable !== undefined) return commandsAmong(context, args);

  const { line, folder, nodeOptions, isEditable } = context;
  const name = programNamed(first.text);
  const command = { line, folder, nodeOptions, isEditable, program: { ...first, text: name }, args };
  const phrases = args.filter(({ text }) => text.includes(" "));
  const fixed = { ...context, isEditable: false };
  if (wrappers.test(name)) return behindWrapper(context, args);
  if (fetchers.test(name)) return behindFetcher(context, first, args);
  if (managers.test(name)) return behindManager(context, name, args) ?? [command];
  if (name === "nodemon") return behindNodemon(context, command);
  if (supervisors.test(name) || (/^(ba)?sh$/.test(name) && args[0]?.text === "-c")) {
    const commands = operandsOf({ args }, /^(-[nsmpltg]|--(names|prefix.*|success))$/);
    return commands.flatMap((word) =>
      phrases.includes(word) ? inQuotes(context, word) : commandsAmong(context, [word]),
    );
  }
  if (name === "node") {
    const script = context.scripts.get(optionOf(command, "--run") ?? "");
    if (script) return context.callers.includes(script) ? [] : called(context, script, args.slice(dashesIn(args)));
    const [entry] = operandsOf(command, runnerOptions);
    if (!entry?.text.includes("node_modules/")) return [command];
    // The program gets Node's options, which can load TypeScript for it.
    const options = args.slice(0, args.indexOf(entry)).map(({ text }) => text);
    return commandsAmong({ ...fixed, nodeOptions: [...nodeOptions, ...options] }, from(args, entry));
  }
  if (harmless.test(name) || (isKnownTool(name) && name !== "tsc-watch")) return [command];
  // An unknown program may well run a tool that its arguments name.
  const follows = (previous = ""): boolean =>
    previous === "--" || ("script" in line.origin && !previous.startsWith("-"));
  const named = from(
    args,
    args.find(({ text }, at) => isKnownTool(text) && follows(args[at - 1]?.text)),
  );
  const inner = [...commandsAmong(fixed, named), ...phrases.flatMap((word) => inQuotes(fixed, word))];
  return [command, ...inner.filter(({ program }) => isKnownTool(program.text))];
}

export function commandsIn(line: CommandLine, scripts: Scripts): ShellCommand[] {
  const context = { line, scripts, callers: [line], nodeOptions: [], isEditable: "script" in line.origin };
  return simpleCommands(line.text, line.folder).flatMap(({ folder, words }) =>
    commandsAmong({ ...context, folder }, words),
  );
}
