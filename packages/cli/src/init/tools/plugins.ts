// Adds one of kfuse's plugins to a config script.
import { Script, type Node } from "../edit/script.js";
import { appended, applied, type Edit } from "../edit/text.js";
import { arraysOf, configsOf, memberOf } from "../edit/values.js";
import type { Plan } from "../plan.js";

export interface Plugin {
  readonly entry: string;
  /** The config's list of plugins. Default: `plugins`. */
  readonly key?: string;
  /** Whether the file builds the program, and not just its tests. */
  readonly isVital: boolean;
  /** The expressions that are its configs. */
  configs(script: Script): Node[];
}

function pluginEdits(script: Script, { entry, key = "plugins", configs }: Plugin): Edit[] {
  const name = script.freshName("kfuse");
  // Several configs can share one list.
  const additions = new Map<Parameters<Script["listOf"]>[0], string>();
  for (const config of configs(script).flatMap((node) => configsOf(script, node))) {
    const list = memberOf(script, config, key);
    if (!list) additions.set(config, `${key}: [${name}()]`);
    else for (const array of arraysOf(script, list)) additions.set(array, `${name}()`);
  }
  const edits = [...additions].flatMap(([list, item]) => appended(script.text, script.listOf(list), item));
  return [script.importing(name, entry), ...edits];
}

/** For a file that the user has seen to, and that may be beyond the parser. */
export function namesEntry(text: string): boolean {
  const code = text.replace(/^\s*(\/\/.*|\/\*[^]*?\*\/)/gm, "");
  return /["'`]kfuse\/(vite|esbuild|rollup|rolldown|webpack|rspack|bun|loader|next|jest|register|extensions)["'`]/.test(
    code,
  );
}

export function addPlugin(plan: Plan, path: string, plugin: Plugin): void {
  const { entry, key = "plugins", isVital } = plugin;
  const snippet = `import kfuse from "${entry}";\n// in the config:\n${key}: [kfuse()]`;
  plan.edit(path, { snippet, isVital }, (text) =>
    namesEntry(text) ? text : applied(text, pluginEdits(new Script(path, text), plugin)),
  );
}
