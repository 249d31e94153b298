// A program has the script of `Card.vue` as `Card.vue.ts`, which is also where TypeScript looks for an import of it.
import { existsSync } from "node:fs";

export const componentExtension = /\.(?:vue|svelte)$/;

const scriptName = /^(.*\.(?:vue|svelte))\.(?:m?ts|tsx)$/;

/** A module of runes can have the usual name, as `timer.svelte.ts` beside `timer.svelte`. */
export function scriptNameOf(component: string, isTsx: boolean): string {
  if (isTsx) return `${component}.tsx`;
  return existsSync(`${component}.ts`) ? `${component}.mts` : `${component}.ts`;
}

/** The component whose script has this name, unless a file has it. */
export function componentNamed(name: string): string | undefined {
  const component = scriptName.exec(name)?.[1];
  return component !== undefined && !existsSync(name) && existsSync(component) ? component : undefined;
}

/** The file on disk that a program's file comes from. */
export const pathOnDisk = (name: string): string => componentNamed(name) ?? name;
