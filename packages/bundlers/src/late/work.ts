// Which calls are left to be settled at run time.
import { isInstalled, type ComponentScript } from "@kfuse/project";
import { plainFunctionNames } from "@kfuse/transformer";
import { runtimeNameIn } from "./hoisting.js";
import type { LateWork } from "./rewrite.js";

const memberCall = /(?<![\w$]|\bkfuse\d*\.)(?<=\.\s*|\[["'])(\w+)(?=(?:["']\])?\s*(?:\?\.|!)?\s*[(<])/g;

function methodsCalledIn(text: string): string[] {
  return Array.from(text.matchAll(memberCall), ([name]) => name).filter((name) => plainFunctionNames.has(name));
}

function workOn(path: string, methods: readonly string[]): LateWork | undefined {
  return methods.length > 0 && !isInstalled(path) ? { methods: new Set(methods) } : undefined;
}

export const workOnTemplate = (path: string, code: string): LateWork | undefined => workOn(path, methodsCalledIn(code));

/** The calls in the markup. Those in the script count too where the compiler has left them, unless arrays have them. */
export function workOnComponent(
  path: string,
  source: string,
  fused: string,
  script: ComponentScript | undefined,
): LateWork | undefined {
  let markup = source.replace(/^\uFEFF/, "");
  for (const { start, end } of [...(script?.blocks ?? [])].reverse())
    markup = markup.slice(0, start) + markup.slice(end);
  const left = methodsCalledIn(fused).filter((name) => !(name in Array.prototype));
  return workOn(path, [...methodsCalledIn(markup), ...left]);
}

/** For a file that stays as it was written. */
export const everyMethod: LateWork = { methods: plainFunctionNames };

export function workOnTest(source: string, fused: string): LateWork | undefined {
  const runtime = /\bhoisted\b/.test(source) ? runtimeNameIn(fused, source) : undefined;
  return runtime === undefined ? undefined : { methods: new Set(), runtime };
}
