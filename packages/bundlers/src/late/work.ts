// Which calls are left to be settled at run time.
import { isInstalled } from "@kfuse/project";
import { collectionMethods, methodNames, type DeclaredMethods } from "@kfuse/transformer";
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
  markup: string,
  declared: Declared,
  { untyped = [], shapes = [] }: Pick<FusedComponent, "untyped" | "shapes"> = {},
): LateWork | undefined {
  const called = [...methodsCalledIn(markup), ...untyped];
  const methods = called.length === 0 || isInstalled(path) ? undefined : declared(path);
  const names = new Set(methods?.names.filter((name) => called.includes(name)));
  if (!methods || names.size === 0) return undefined;
  const words = new Set(markup.match(/[\p{ID_Continue}$]+/gu));
  return {
    methods: names,
    onStrings: new Set(methods.onStrings),
    types: { standard: methods.standard, shapes, untyped, words },
  };
}

export function workOnTemplate(path: string, code: string, declared: Declared): LateWork | undefined {
  return workOn(path, code, declared);
}

/** The compiler has seen to the calls in the script's `blocks`, apart from the `untyped` ones. */
export function workOnComponent(
  path: string,
  code: string,
  script: FusedComponent,
  declared: Declared,
): LateWork | undefined {
  let markup = code.replace(/^\uFEFF/, "");
  for (const { start, end } of [...script.blocks].reverse()) markup = markup.slice(0, start) + markup.slice(end);
  return workOn(path, markup, declared, script);
}

/** For a file that stays as it was written. */
export function everyMethod(declared: DeclaredMethods | undefined): LateWork {
  const onStrings = new Set(declared?.onStrings);
  return { methods: new Set([...collectionMethods, ...onStrings]), onStrings };
}

export function workOnTest(source: string, fused: string): LateWork | undefined {
  const runtime = /\bhoisted\b/.test(source) ? runtimeNameIn(fused, source) : undefined;
  return runtime === undefined ? undefined : { methods: new Set(), runtime };
}
