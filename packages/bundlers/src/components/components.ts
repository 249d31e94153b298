// Vue and Svelte files, on their way to the framework's own plugin.
import { isAbsolute } from "node:path";
import { compilerPath, componentExtension, displayPath, scriptOf, type Span } from "@kfuse/project";
import { lineStartsOf } from "@kfuse/transformer";
import type { Fuser } from "../core/fuser.js";
import { untouched, type Result } from "../core/result.js";
import { assemble } from "./assembly.js";

/** The component that a module id stands for as a whole, and not for one of its blocks or for its text. */
export function componentPath(id: string): string | undefined {
  const [path = "", query = ""] = id.split("?");
  const isPart = /(?:^|&)(?:type=|(?:raw|url|direct)(?:[&=]|$))/.test(query);
  return !isPart && isAbsolute(path) && componentExtension.test(path) ? compilerPath(path) : undefined;
}

/** The declarations after a script repeat some of its code, and so some of its messages. */
function isAboutComponent(message: string, path: string, lines: number): boolean {
  const prefix = `kfuse: ${displayPath(path)}:`;
  return !message.startsWith(prefix) || !(Number.parseInt(message.slice(prefix.length)) > lines);
}

export interface FusedComponent extends Result {
  /** The parts of the component that the compiler has seen. */
  readonly blocks: readonly Span[];
}

export function fuseComponent(fuser: Fuser, path: string, code: string): FusedComponent {
  const component = code.replace(/^\uFEFF/, "");
  const script = scriptOf(path, component);
  if (!script) return { ...untouched, blocks: [] };

  const result = fuser.fuse(script.name, script.text, "fused source");
  const lines = lineStartsOf(component).length;
  return {
    ...result,
    blocks: result.untyped ? script.blocks : [],
    output: result.output && assemble(path, component, script, result.output),
    errors: result.errors.filter((message) => isAboutComponent(message, path, lines)),
    warnings: result.warnings.filter((message) => isAboutComponent(message, path, lines)),
  };
}
