// Which calls are left to be settled at run time.
import { isInstalled } from "@kfuse/project";
import { methodNames, type DeclaredMethods } from "@kfuse/transformer";
import type { FusedComponent } from "../components/components.js";
import { runtimeNameIn } from "./hoisting.js";
import type { LateWork } from "./rewrite.js";

const memberCall = /(?:\.\s*|\[["'])(\w+)(?=(?:["']\])?\s*(?:\?\.|!)?\s*[(<])/g;

function methodsCalledIn(text: string): string[] {
  return Array.from(text.matchAll(memberCall), ([, name]) => name!).filter((name) => methodNames.has(name));
}

/** The methods that the project declares where the file at `path` is. Asking can load TypeScript. */
export type Declared = (path: string) => DeclaredMethods | undefined;

function workOn(
  path: string,
  called: readonly string[],
  declared: Declared,
  collections: readonly string[] = [],
): LateWork | undefined {
  if (called.length === 0 || isInstalled(path)) return undefined;
  const { own = [], shared = [], makers = [] } = declared(path) ?? {};
  const methods = new Set([...own, ...shared].filter((name) => called.includes(name)));
  return methods.size > 0
    ? { methods, shared: { names: shared, collections: [...makers, ...collections] } }
    : undefined;
}

export function workOnTemplate(path: string, code: string, declared: Declared): LateWork | undefined {
  return workOn(path, methodsCalledIn(code), declared);
}

/** The compiler has seen to the calls in `blocks`, apart from the `untyped` ones. */
export function workOnComponent(
  path: string,
  code: string,
  { blocks, untyped, collections }: FusedComponent,
  declared: Declared,
): LateWork | undefined {
  let markup = code.replace(/^\uFEFF/, "");
  for (const { start, end } of [...blocks].reverse()) markup = markup.slice(0, start) + markup.slice(end);
  return workOn(path, [...methodsCalledIn(markup), ...(untyped ?? [])], declared, collections);
}

/** For a file that stays as it was written. */
export const everyMethod: LateWork = { methods: methodNames };

export function workOnTest(source: string, fused: string): LateWork | undefined {
  const runtime = /\bhoisted\b/.test(source) ? runtimeNameIn(fused, source) : undefined;
  return runtime === undefined ? undefined : { methods: new Set(), runtime };
}
