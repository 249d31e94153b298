// The programs that run TypeScript as it is: tsx, Node and Bun.
import { hasArgument, type ShellCommand } from "../commands.js";
import { insertion, newLineOf, Unsafe, type Edit } from "../edit/text.js";
import type { Package } from "../package.js";

const entry = "kfuse/register";
const typeScript = /\.[cm]?tsx?$/;
const loadsTsx = /^(--import=)?tsx(\/esm)?$/;

/** kfuse's hook has to come after tsx's, so as to run before it. */
function registering(command: ShellCommand): Edit[] {
  if (hasArgument(command, /kfuse\/(register|extensions)/)) return [];
  const { program, args } = command;
  const subcommand = program.text === "tsx" && args[0]?.text === "watch" ? args[0] : undefined;
  const { end } = args.find(({ text }) => loadsTsx.test(text)) ?? subcommand ?? program;
  return [insertion(end, ` --import ${entry}`)];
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

/** Whether the command runs a source file of the program's, and not a script that builds it. */
function runsSource(project: Package, { args }: ShellCommand, buildScripts: ReadonlySet<string>): boolean {
  return args.some(({ text }) => typeScript.test(text) && !buildScripts.has(project.path(text)));
}

function setUpBun(project: Package, buildScripts: ReadonlySet<string>): void {
  const { plan } = project;
  const commands = project.commands(/^bun$/).filter(({ args }) => args[0]?.text !== "build");
  const hasTypes = project.dependsOn("@types/bun") || project.dependsOn("bun-types");
  const runs = commands.some((command) => runsSource(project, command, buildScripts));
  if (!hasTypes && !runs && !commands.some(({ args }) => args[0]?.text === "test")) return;
  plan.tools.add("Bun");
  plan.hasBuild ||= hasTypes || runs;
  const snippet = `preload = ["${entry}"]\n\n[test]\npreload = ["${entry}"]`;
  plan.edit(project.path("bunfig.toml"), { snippet, isVital: true }, (text) =>
    ["", "[test]"].reduce(withPreload, text),
  );
}

export function setUpRunners(project: Package, buildScripts: ReadonlySet<string>): void {
  const { plan } = project;
  project.editCommands(/^(tsx|node)$/, (command) => {
    const hasTsx = command.program.text === "tsx" || hasArgument(command, loadsTsx);
    const isTest = hasArgument(command, /^--test$/);
    const findsTypeScript = isTest && (hasTsx || hasArgument(command, /^--experimental-(strip|transform)-types$/));
    const isOthers = hasArgument(command, /ts-node|@swc-node/);
    if (isOthers || !(findsTypeScript || runsSource(project, command, buildScripts))) return [];
    plan.tools.add(hasTsx ? "tsx" : "Node");
    plan.hasBuild ||= !isTest;
    return registering(command);
  });
  setUpBun(project, buildScripts);
}
