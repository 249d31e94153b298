// The programs that run TypeScript as it is: tsx, Node and Bun.
import { existsSync } from "node:fs";
import { relative } from "node:path";
import { hasArgument, namesTypeScript, operandsOf, preloadsKfuse, preloadsOf, runnerOptions } from "../commands.js";
import type { ShellCommand } from "../commands.js";
import { insertion, newLineOf, Unsafe, type Edit } from "../edit/text.js";
import type { Package } from "../package.js";
import { ownToolRunBy } from "../scripts/lines.js";
import { loaders } from "../scripts/programs.js";

const entry = "kfuse/register";
const loadsTsx = /^(--(import|require|loader)=)?tsx(\/(esm|cjs))?$/;

/** kfuse's hook has to come after tsx's, so as to run before it. */
function registering({ program, args }: ShellCommand): Edit {
  const own = args.filter(({ isForwarded }) => !isForwarded);
  const subcommand = program.text === "tsx" && own[0]?.text === "watch" ? own[0] : undefined;
  const { end } = own.find(({ text }) => loadsTsx.test(text)) ?? subcommand ?? program;
  return insertion(end, ` --import ${entry}`);
}

/** `table` is the header of a TOML table, or empty for the top level. */
function withPreload(text: string, table: string): string {
  const newLine = newLineOf(text);
  const line = `preload = ["${entry}"]`;
  const sections = text.split(/^(?=[ \t]*\[[\w.]+\])/m);
  if (/^\s*\[/.test(sections[0]!)) sections.unshift("");
  const position = table === "" ? 0 : sections.findIndex((section) => section.trimStart().startsWith(table));
  if (position < 0) return [text.trimEnd(), "", table, line, ""].join(newLine);

  const section = sections[position]!;
  if (section.includes(`"${entry}"`)) return text;
  const list = /^[ \t]*preload[ \t]*=[ \t]*\[/m;
  if (list.test(section)) sections[position] = section.replace(list, `$&"${entry}", `);
  else if (/^[^#\r\n]*\bpreload\b/m.test(section)) throw new Unsafe("its preload is not a plain list");
  else sections[position] = table === "" ? line + newLine + section : section.replace(/.*/, `$&${newLine}${line}`);
  return sections.join("");
}

/** Whether Node itself is given TypeScript. What follows the entry file is for the program. */
function nodeRunsTypeScript(project: Package, command: ShellCommand): boolean {
  const operands = operandsOf(command, runnerOptions).map(({ text }) => text);
  if (!hasArgument(command, /^--test$/))
    return [...operands.slice(0, 1), ...preloadsOf(command)].some((name) => namesTypeScript.test(name));
  if (operands.length > 0) return operands.some((name) => namesTypeScript.test(name));
  return (
    hasArgument(command, /^--experimental-(strip|transform)-types$/) ||
    project.files().some((file) => /\.test\.[cm]?ts$/.test(file))
  );
}

/** Whether the command runs the program, and not its tests or a script that builds it. */
function runsProgram(project: Package, command: ShellCommand): boolean {
  const isTool = /(^|[\\/])(scripts?[\\/]|tools[\\/]|(es)?build\.)/.test(
    relative(project.root, ownToolRunBy(project.root, command) ?? project.root),
  );
  return !isTool && !hasArgument(command, /^--test$/);
}

function setUpBun(project: Package): void {
  const { plan } = project;
  const entryOf = (command: ShellCommand): string =>
    operandsOf(command, runnerOptions).find(({ text }) => text !== "run")?.text ?? "";
  const commands = project.commands(/^bun$/).filter((command) => entryOf(command) !== "build");
  const hasTypes = project.dependsOn("@types/bun") || project.dependsOn("bun-types");
  // Bun also finds TypeScript for a folder, and for a name with no ending.
  const runsTypeScript = (name: string): boolean =>
    namesTypeScript.test(name) ||
    name === "." ||
    [`${name}.ts`, `${name}/index.ts`].some((file) => existsSync(project.path(file)));
  const runs = commands.filter((command) => runsTypeScript(entryOf(command)));
  if (!hasTypes && runs.length === 0 && !commands.some((command) => entryOf(command) === "test")) return;
  plan.tools.add("Bun");
  plan.hasBuild ||= hasTypes || runs.some((command) => runsProgram(project, command));
  const snippet = `preload = ["${entry}"]\n\n[test]\npreload = ["${entry}"]`;
  plan.edit(project.path("bunfig.toml"), { snippet }, (text) => ["", "[test]"].reduce(withPreload, text));
}

export function setUpRunners(project: Package): void {
  const { plan } = project;
  project.editCommands(/^(tsx|node)$/, (command) => {
    const hooks = preloadsOf(command).filter((name) => loaders.test(name));
    const hasTsx = command.program.text === "tsx" || hooks.some((name) => loadsTsx.test(name));
    // Another loader is left to the user.
    if (!hasTsx && (hooks.length > 0 || !nodeRunsTypeScript(project, command))) return undefined;
    const tool = hasTsx ? "tsx" : "Node";
    plan.tools.add(tool);
    plan.hasBuild ||= runsProgram(project, command);
    return preloadsKfuse(command) ? undefined : { ...registering(command), fault: `runs ${tool} without ${entry}` };
  });
  setUpBun(project);
}
