// The scripts that esbuild shows to no plugin, or to an earlier one. A call of a method in one must not build and then throw.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Metafile, PartialMessage, PluginBuild } from "esbuild";
import { compilerPath, displayPath, isInstalled, readSource } from "@kfuse/project";
import { mayHaveChains } from "@kfuse/transformer";
import type { Fuser } from "./core/fuser.js";
import { isTypeScript } from "./core/files.js";
import { withInlineMap } from "./core/output.js";
import { untouched, type Result } from "./core/result.js";

/** Gives a fuser that dispatches methods and fuses nothing. Few builds need one. */
type Dispatcher = () => Fuser;

const messagesOf = (texts: readonly string[]): PartialMessage[] => texts.map((text) => ({ text }));

/** esbuild takes the text of `stdin` once, and before its resolver can be asked. So no loop is made there. */
export function compileStdin(build: PluginBuild, root: string, dispatcher: Dispatcher): void {
  const { stdin, sourcemap } = build.initialOptions;
  if (stdin?.loader !== "ts" && stdin?.loader !== "tsx") return;
  const text = typeof stdin.contents === "string" ? stdin.contents : Buffer.from(stdin.contents).toString();
  if (!mayHaveChains(text)) return;

  const folder = resolve(root, stdin.resolveDir ?? ".");
  const path = resolve(folder, `stdin.kfuse.${stdin.loader}`);
  const compile = (): Result =>
    dispatcher().workspace.hasConfigFor(compilerPath(path)) ? dispatcher().fuse(path, text, "fused source") : untouched;
  const { output } = compile();
  if (output) {
    const map = { ...output.map, sources: [stdin.sourcefile ?? "<stdin>"] };
    const contents = sourcemap ? withInlineMap({ code: output.code, map }) : output.code;
    // Without a folder, the import of the runtime would not resolve.
    build.initialOptions.stdin = { ...stdin, contents, resolveDir: folder };
  }
  build.onStart(() => {
    const now = compile();
    const stale = "kfuse: the types that `stdin` was compiled with have changed. Make a new esbuild context.";
    const errors = now.output?.code === output?.code ? now.errors : [stale];
    return { errors: messagesOf(errors), warnings: messagesOf(now.warnings) };
  });
}

function installsMethods({ inputs }: Metafile): boolean {
  return Object.values(inputs).some(({ imports }) =>
    imports.some(({ path, original = path }) => original === "kfuse/extensions"),
  );
}

/** Only one plugin can load a file. This fails a build in which another has loaded one that calls a method. */
export function checkPassedOver(
  build: PluginBuild,
  root: string,
  seen: ReadonlySet<string>,
  dispatcher: Dispatcher,
): void {
  const wantsMetafile = build.initialOptions.metafile;
  build.initialOptions.metafile = true;
  build.onEnd((result) => {
    const { metafile } = result;
    if (!wantsMetafile) result.metafile = undefined;
    if (!metafile || installsMethods(metafile)) return undefined;
    // A module of another namespace, or with a suffix such as `?raw`, has a name that is on no disk.
    const scripts = Object.keys(metafile.inputs).map((name) => resolve(root, name));
    const missed = scripts.filter(
      (path) => isTypeScript(path) && !seen.has(path) && !isInstalled(path) && existsSync(path),
    );
    const broken = missed.filter((path) => {
      const text = readSource(path) ?? "";
      return mayHaveChains(text) && dispatcher().fuse(path, text, "fused source").output !== undefined;
    });
    const explain = (path: string): string =>
      `kfuse: ${displayPath(path)} calls a method of kfuse's, which would fail at run time, because an earlier esbuild plugin has loaded the file. ` +
      'List kfuse first, or call the plain functions from "kfuse" there. tsup puts SWC first when "emitDecoratorMetadata" is on.';
    return { errors: messagesOf(broken.map(explain)) };
  });
}
