// Which calls are left to be settled at run time.
import { isInstalled } from "@kfuse/project";
import { methodNames } from "@kfuse/transformer";
import type { FusedComponent } from "../components/components.js";
import { runtimeNameIn } from "./hoisting.js";
import type { LateWork } from "./rewrite.js";

const memberCall = /(?:\.\s*|\[["'])(\w+)(?=(?:["']\])?\s*(?:\?\.|!)?\s*[(<])/g;

function methodsCalledIn(text: string): string[] {
  return Array.from(text.matchAll(memberCall), ([, name]) => name!).filter((name) => methodNames.has(name));
}

function workOn(path: string, methods: readonly string[]): LateWork | undefined {
  return methods.length > 0 && !isInstalled(path) ? { methods: new Set(methods) } : undefined;
}

export const workOnTemplate = (path: string, code: string): LateWork | undefined => workOn(path, methodsCalledIn(code));

/** The compiler has seen to the calls in `blocks`, apart from the `untyped` ones. */
export function workOnComponent(path: string, code: string, { blocks, untyped }: FusedComponent): LateWork | undefined {
  let markup = code.replace(/^\uFEFF/, "");
  for (const { start, end } of [...blocks].reverse()) markup = markup.slice(0, start) + markup.slice(end);
  return workOn(path, [...methodsCalledIn(markup), ...(untyped ?? [])]);
}

/** For a file that stays as it was written. */
export const everyMethod: LateWork = { methods: methodNames };

export function workOnTest(source: string, fused: string): LateWork | undefined {
  const runtime = /\bhoisted\b/.test(source) ? runtimeNameIn(fused, source) : undefined;
  return runtime === undefined ? undefined : { methods: new Set(), runtime };
}
