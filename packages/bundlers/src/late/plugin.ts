import type { Plugin, Rollup } from "vite";
import { compilerPath } from "@kfuse/project";
import { rewrite, type LateWork } from "./rewrite.js";
import type { Syntax } from "./syntax.js";
import { workOnTemplate, type Declared } from "./work.js";

/** By the path of a file, what the first plugin has left to do for it. */
export type Agenda = Map<string, LateWork | undefined>;

function workFor(id: string, code: string, agenda: Agenda, declared: Declared): LateWork | undefined {
  const [path = "", query = ""] = id.split("?");
  const parameters = new URLSearchParams(query);
  const block = parameters.get("type") ?? "script";
  // Vue makes a module of its own of a template in another file or another language.
  if (parameters.has("vue") && block === "template") return workOnTemplate(path, code, declared);
  const isAsset = ["raw", "url", "direct", "worker", "sharedworker"].some((name) => parameters.has(name));
  return block === "script" && !isAsset && !path.includes("\0") ? agenda.get(compilerPath(path)) : undefined;
}

/** It comes after the frameworks' plugins, and before Vite resolves imports and Vitest hoists and measures. */
export function latePlugin(agenda: Agenda, declared: Declared): Plugin {
  return {
    name: "kfuse:late",
    enforce: "post",
    // Left out, the compiler would take it for the `apply` that kfuse/scope declares.
    apply: undefined,
    transform(code, id) {
      const work = workFor(id, code, agenda, declared);
      if (!work) return undefined;
      return rewrite(id, code, this.parse(code) as unknown as Syntax, work) as Rollup.TransformResult;
    },
  };
}
