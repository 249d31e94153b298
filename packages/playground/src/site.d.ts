// The modules that scripts/site.mjs makes.

declare module "site:examples" {
  import type { Options } from "@kfuse/transformer";

  export interface Example {
    readonly name: string;
    readonly group: string;
    readonly title: string;
    /** The code of the remark that it is there to show. */
    readonly shows: string;
    readonly source: string;
    /** The switches that it sets. */
    readonly options: Options;
  }
  const examples: readonly [Example, ...Example[]];
  export default examples;
}

declare module "site:files" {
  /** The text of each file, by its absolute path. */
  export const files: Readonly<Record<string, string>>;
  /** The values of the compiler options `lib` and `types`. */
  export const libraries: string[], types: string[];
  /** The code of each module of the runtime, by the specifier that imports it. */
  export const runtime: Readonly<Record<string, string>>;
}

declare module "site:runner" {
  /** The bundled code of sandbox/worker.ts. */
  const code: string;
  export default code;
}
