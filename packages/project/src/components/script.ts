// A component's script blocks as one TypeScript file. All else is blanked, so that the code keeps its lines and
// columns.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { compilerPath, isInstalled, readSource, stampOf } from "../sources.js";
import { componentNamed, scriptNameOf } from "./names.js";
import type { Outline, Span } from "./outline.js";
import { outlineOfSvelte, type SvelteCompiler } from "./svelte.js";
import { outlineOfVue, type VueCompiler } from "./vue.js";

export interface ComponentScript {
  readonly name: string;
  readonly text: string;
  /** The same in this text as in the component's. */
  readonly blocks: readonly Span[];
}

/** A statement that follows each block, and the declarations after them, so that they can be found in edited text. */
export const endMark = "$$end$;";

/**
 * In `let x: T = value`, TypeScript narrows `x` to the type of `value`. Written as `let x: T,ǂ=value`, the value goes
 * to a decoy variable and `x` keeps its whole type. The text is as long as before, so no position changes.
 */
const decoy = ",ǂ=";
const decoys = /,(\s*)ǂ(?=\s*=)/g;

/** Gives each value back to its variable, and moves nothing. */
export const withoutDecoys = (code: string): string => code.replace(decoys, " $1 ");

const blank = (text: string): string => text.replace(/[^\r\n]/g, " ");

function withDecoys(text: string, spans: readonly Span[]): string | undefined {
  for (const { start, end } of spans) {
    const [gap] = /^\s*=\s*/.exec(text.slice(start, end)) ?? [""];
    const marks = [...decoy];
    const replaced = gap.replace(/[^\r\n]/g, () => marks.shift() ?? " ");
    if (marks.length > 0) return undefined;
    text = text.slice(0, start) + replaced + text.slice(start + gap.length);
  }
  return text;
}

function textOf(component: string, { blocks, widened, declarations }: Outline): string | undefined {
  const source = withDecoys(component, widened);
  if (source === undefined) return undefined;
  let text = "";
  for (const { start, end } of blocks) {
    const code = source.slice(start, end);
    const mayEndInComment = /\/\/.*$/.test(code);
    // This takes no more room than `</script>`.
    text += `${blank(source.slice(text.length, start))}${code}${mayEndInComment ? "\n" : ""};${endMark}`;
  }
  return [text + blank(source.slice(text.length)), ...declarations, endMark].join("\n");
}

function outlineOf(path: string, text: string): Outline | undefined {
  const require = createRequire(path);
  try {
    return path.endsWith(".vue")
      ? outlineOfVue(require("vue/compiler-sfc") as VueCompiler, text)
      : outlineOfSvelte(require("svelte/compiler") as SvelteCompiler, text);
  } catch {
    // The framework's own plugin reports a component that it cannot read either.
    return undefined;
  }
}

interface Parsed {
  readonly component: string;
  readonly script: (Omit<ComponentScript, "name"> & Pick<Outline, "isTsx">) | undefined;
}

function parse(path: string, component: string): Parsed {
  const outline = /\blang\s*=/.test(component) ? outlineOf(path, component) : undefined;
  const text = outline && textOf(component, outline);
  return { component, script: outline && text ? { text, blocks: outline.blocks, isTsx: outline.isTsx } : undefined };
}

/** By path, the last text of each component. Every rebuild asks for them all. */
const parsed = new Map<string, Parsed>();
const read = new Map<string, { readonly stamp: string | undefined; readonly text: string | undefined }>();

/** There is none for a component without TypeScript, or for one that cannot be shown as one file. */
export function scriptOf(path: string, component: string): ComponentScript | undefined {
  const last = parsed.get(path);
  const current = last?.component === component ? last : parse(path, component);
  parsed.set(path, current);
  const { script } = current;
  return script && { name: scriptNameOf(path, script.isTsx), text: script.text, blocks: script.blocks };
}

export function scriptOnDisk(path: string): ComponentScript | undefined {
  const stamp = stampOf(path, Date.now());
  const last = read.get(path);
  const text = stamp !== undefined && last?.stamp === stamp ? last.text : readSource(path);
  read.set(path, { stamp, text });
  return text === undefined ? undefined : scriptOf(path, text);
}

/** The text of a program's file, be it a file on disk or a component's script. */
export function readProgramFile(name: string): string | undefined {
  const component = componentNamed(name);
  if (component === undefined) return readSource(name);
  const script = scriptOnDisk(component);
  return script?.name === name ? script.text : undefined;
}

/** By name, the texts of those files that are components' scripts. */
export function scriptsAmong(names: readonly string[]): Map<string, string> {
  return new Map(names.filter(componentNamed).map((name) => [name, readProgramFile(name) ?? ""]));
}

/** Whether an import may lead to this script. A published component is known by its declarations. */
export function isImportableScript(name: string): boolean {
  const component = componentNamed(name);
  if (component === undefined || isInstalled(name) || existsSync(`${component}.d.ts`)) return false;
  return readProgramFile(name) !== undefined;
}

/** The names of the scripts that a file may import by a relative path. */
export function scriptsImportedBy({ fileName, text }: { readonly fileName: string; readonly text: string }): string[] {
  const specifiers = isInstalled(fileName) ? [] : text.matchAll(/["'](\.\.?\/[^"'\n]*\.(?:vue|svelte))["']/g);
  const components = Array.from(specifiers, ([, specifier]) => compilerPath(resolve(dirname(fileName), specifier!)));
  return components.flatMap((path) => scriptOnDisk(path)?.name ?? []).filter(isImportableScript);
}

/** Whether a position is in the declarations that follow a component's script, which repeat some of its code. */
export function isAfterComponent(name: string, position: number): boolean {
  const component = componentNamed(name);
  return component !== undefined && position > (parsed.get(component)?.component.length ?? Infinity);
}
