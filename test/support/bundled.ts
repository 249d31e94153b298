import { buildSync } from "esbuild";
import { repository } from "./repository.js";

/** A package as one CommonJS text, which a realm can load. */
export function bundled(name: string): string {
  const { outputFiles } = buildSync({
    stdin: { contents: `export * from "${name}";`, resolveDir: repository },
    bundle: true,
    write: false,
    format: "cjs",
    banner: { js: "const module = {};" },
    footer: { js: "Object.assign(exports, module.exports);" },
    define: { "process.env.NODE_ENV": '"production"' },
  });
  return outputFiles[0]!.text;
}
