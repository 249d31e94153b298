// Adds one of kfuse's plugins to a config script.
import { descendants, Script, type Node } from "../edit/script.js";
import { appended, applied, orElse, Unsafe, type Edit } from "../edit/text.js";
import { arraysOf, configsOf, memberOf } from "../edit/values.js";
import type { Package } from "../package.js";
import type { Plan } from "../plan.js";

export interface Entry {
  readonly entry: string;
  /** The config's list of plugins. Default: `plugins`. */
  readonly key?: string;
}

export interface Plugin extends Entry {
  /** The expressions that are its configs. */
  configs(script: Script): Node[];
  /** Whether each config is looked at even in a file that uses the plugin already. */
  readonly checksEach?: boolean;
}

const entries = /^kfuse\/(vite|esbuild|rollup|rolldown|webpack|rspack|bun|loader|next|jest|register|extensions)$/;
/** These read TypeScript for its types, which compiling would erase. */
const declarationPlugins = /^(rollup|rolldown)-plugin-dts$/;
/** Under esbuild only one plugin can load a file, and these load TypeScript. */
const esbuildLoaders = /esbuild.*\b(tsc|typescript|swc|babel|decorators)\b|^unplugin-swc/;

export function snippetFor({ entry, key = "plugins" }: Entry): string {
  return `import kfuse from "${entry}";\n// in the config:\n${key}: [kfuse()]`;
}

/** Gives its path. */
export function createConfig(project: Package, stem: string, { entry, key = "plugins" }: Entry): string {
  const path = project.path(`${stem}.${project.manifest["type"] === "module" ? "js" : "mjs"}`);
  project.plan.create(path, `import kfuse from "${entry}";\n\nexport default { ${key}: [kfuse()] };\n`);
  return path;
}

function uses(node: Node, names: readonly string[]): boolean {
  return descendants(node).some((inner) => inner.type === "Identifier" && names.includes(inner.name));
}

/** Throws where esbuild would compile some TypeScript that the plugin is never shown. */
function checkEsbuild(script: Script): void {
  const rival = script.imports().find((name) => esbuildLoaders.test(name));
  if (rival !== undefined) throw new Unsafe(`${rival} loads TypeScript, and esbuild lets only one plugin do that`);
  const loads = script.nodes.find(
    (node) =>
      node.type === "CallExpression" &&
      script.textOf(node.callee).endsWith(".onLoad") &&
      /\b[cm]?ts|\]s|\/\.[*+]?\//.test(script.textOf(node.arguments[0] ?? node)),
  );
  if (loads)
    throw new Unsafe(`a plugin may load TypeScript on ${script.lineOf(loads)}, and esbuild lets only one do that`);
}

function pluginEdits(script: Script, { entry, key = "plugins", configs }: Plugin): Edit[] {
  if (entry === "kfuse/esbuild") checkEsbuild(script);
  const [imported] = script.namesFor((specifier) => specifier === entry);
  const name = imported ?? script.freshName("kfuse");
  const skipped = [name, ...script.namesFor((specifier) => declarationPlugins.test(specifier))];
  // Several configs can share one list.
  const additions = new Map<Parameters<Script["listOf"]>[0], string>();
  for (const config of configs(script).flatMap((node) => configsOf(script, node))) {
    const list = memberOf(script, config, key);
    if (!list) additions.set(config, `${key}: [${name}()]`);
    else for (const array of arraysOf(script, list)) if (!uses(array, skipped)) additions.set(array, `${name}()`);
  }
  const edits = [...additions].flatMap(([list, item]) => appended(script.text, script.listOf(list), item));
  return imported === undefined && edits.length > 0 ? [script.importing(name, entry), ...edits] : edits;
}

/** For a file that the user has seen to, and that may be beyond the parser. */
export function namesEntry(text: string): boolean {
  const code = text.replace(/^\s*(\/\/.*|\/\*[^]*?\*\/)/gm, "");
  return Array.from(code.matchAll(/["'`](kfuse\/\w+)["'`]/g)).some(([, name = ""]) => entries.test(name));
}

/** An import that nothing uses does not count. */
export function usesEntry(path: string, text: string): boolean {
  if (!namesEntry(text)) return false;
  const script = orElse(() => new Script(path, text), undefined);
  const names = script?.namesFor((specifier) => entries.test(specifier)) ?? [];
  const mentions = script?.nodes.filter((node) => node.type === "Identifier" && names.includes(node.name)) ?? [];
  return names.length === 0 || mentions.length > names.length;
}

export function addPlugin(plan: Plan, path: string, plugin: Plugin): void {
  plan.edit(path, { snippet: snippetFor(plugin) }, (text) => {
    const edited = (): string => applied(text, pluginEdits(new Script(path, text), plugin));
    if (!usesEntry(path, text)) return edited();
    return plugin.checksEach ? orElse(edited, text) : text;
  });
}
