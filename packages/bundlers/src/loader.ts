import { existsSync, readFileSync } from "node:fs";
import { normalize } from "node:path";
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import type { LoaderContext } from "webpack";
import { isInstalled } from "@kfuse/project";
import { deliver, loadUtf16, type Delivered, type Reporter } from "./bridge.js";
import { scriptPath } from "./core/files.js";
import { buildOf } from "./loaders/builds.js";

type Context = LoaderContext<unknown>;
type LoaderMap = Parameters<Context["callback"]>[2];
type Loaded = [code: string, map?: LoaderMap, data?: Parameters<Context["callback"]>[3]];

function reporterOf(context: Context): Reporter {
  return {
    addWatchFile(path) {
      if (existsSync(path)) context.addDependency(normalize(path));
      else context.addMissingDependency(normalize(path));
    },
    warn: (message) => context.emitWarning(Object.assign(new Error(message), { stack: "" })),
    error: (error) => context.emitError(error),
  };
}

function mapOf({ map }: Delivered, earlier: LoaderMap): LoaderMap {
  const traced = map && earlier ? remapping([map, earlier] as SourceMapInput[], () => null) : map;
  return (traced && { ...traced }) as LoaderMap;
}

async function load(context: Context, ...given: Loaded): Promise<Loaded> {
  const [code, map] = given;
  const path = scriptPath(context.resourcePath + context.resourceQuery);
  if (path === undefined || context._module?.type?.startsWith("asset")) return given;

  const build = buildOf(context);
  // The loader before this one has made JavaScript, which the result replaces.
  const isCompiled = build.need === "fused JavaScript";
  const decoded = loadUtf16(path);
  const result = await build.fuse(path, decoded ?? (isCompiled ? readFileSync(path, "utf8") : code));
  if (result.dependencies.length > 0) build.distrustCache();
  // An error that another module has shown in this build may be this one's to show in the next.
  if (result.errors.length > 0) context.cacheable(false);

  const dependencies = result.dependencies.filter((dependency) => !isInstalled(dependency));
  const output = deliver(reporterOf(context), { ...result, dependencies }, build.errorsOf(result));
  if (output) return [output.code, mapOf(output, isCompiled ? undefined : map)];
  return decoded !== undefined && !isCompiled ? [decoded] : given;
}

/** The loader for webpack, Rspack and Turbopack. It compiles TypeScript too, unless another loader does. */
export default function kfuse(this: unknown, code: string, map?: unknown, data?: unknown): void {
  const context = this as Context;
  const done = context.async();
  load(context, code, map as LoaderMap, data as undefined).then((loaded) => done(null, ...loaded), done);
}
