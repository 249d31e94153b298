import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Plugin, SourceDescription } from "rolldown";
import { compilerPath } from "@kfuse/project";
import { Bridge, deliver, loadUtf16, resolverOf } from "./bridge.js";
import type { PluginOptions } from "./options.js";

const filter = { id: /\.(?:[cm]?[jt]s|[jt]sx)(?:\?|$)/ };

/** The Rolldown plugin: `plugins: [kfuse()]`. */
export default function kfuse(options?: PluginOptions): Plugin {
  const bridge = new Bridge(options);
  let root = process.cwd();
  let outputFolder = "dist";

  /** Rolldown cannot wait for a file, but can watch its folder. One that holds the output would rebuild for ever. */
  function watchable(path: string): string {
    const folder = dirname(path);
    const holdsOutput = `${compilerPath(resolve(root, outputFolder))}/`.startsWith(`${folder}/`);
    return existsSync(path) || holdsOutput ? path : folder;
  }

  return {
    name: "kfuse",
    outputOptions({ dir, file }) {
      outputFolder = file === undefined ? (dir ?? outputFolder) : dirname(file);
    },
    buildStart({ cwd }) {
      if (cwd !== root) bridge.moveTo({ root: (root = cwd) });
      bridge.startBuild();
    },
    load: { filter, handler: loadUtf16 },
    transform: {
      order: "pre",
      filter,
      async handler(code, id) {
        const result = await bridge.fuse(id, code, "fused source", resolverOf(this, "rolldown"));
        if (!result) return undefined;
        const dependencies = bridge.undeclared(result).map(watchable);
        return deliver(this, { ...result, dependencies }, bridge.unreported(result)) as SourceDescription | undefined;
      },
    },
  };
}
