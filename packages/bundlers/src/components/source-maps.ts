// Neither framework's plugin carries the map of an earlier plugin through correctly by itself.
import type { Plugin, Rollup } from "vite";
import { compilerPath, traceThrough, type SourceMap } from "@kfuse/project";
import type { Output } from "../core/result.js";
import { componentPath } from "./components.js";

type Load = Extract<NonNullable<Plugin["load"]>, (...args: never[]) => unknown>;

/** By path, the fused text of each component that has one. */
export type FusedTexts = Map<string, Output | undefined>;

/** Vue's plugin loads a block as a module of its own, with a map to the fused text. This leads on to the user's. */
export async function loadVueBlock(
  context: ThisParameterType<Load>,
  [id, options]: Parameters<Load>,
  texts: FusedTexts,
  plugins: readonly Plugin[],
): Promise<Rollup.LoadResult> {
  const path = /^([^?]+\.vue)\?vue&type=(?:script|template)\b/.exec(id)?.[1];
  const fused = path === undefined ? undefined : texts.get(compilerPath(path));
  const hook = fused && plugins.find(({ name }) => name === "vite:vue")?.load;
  if (!hook) return undefined;

  const loaded = await (typeof hook === "function" ? hook : hook.handler).call(context, id, options);
  if (typeof loaded !== "object" || !loaded?.map || typeof loaded.map === "string") return loaded;
  const map = loaded.map as SourceMap;
  const edit = { ...fused, original: fused.map.sourcesContent[0]! };
  const edits = map.sources.map((_, position) => (map.sourcesContent?.[position] === fused.code ? edit : undefined));
  return { ...loaded, map: traceThrough(map, edits) };
}

/** Svelte's plugin traces its map through those before it, and Vite then does so again. So it is not shown them. */
export function hideMapsFromSvelte(plugins: readonly Plugin[], texts: FusedTexts): void {
  const hook = plugins.find(({ name }) => name === "vite-plugin-svelte:compile")?.transform;
  if (typeof hook !== "object") return;
  const { handler } = hook;
  hook.handler = function (code, id, options) {
    const isFused = texts.get(componentPath(id) ?? "") !== undefined;
    return handler.call(isFused ? withoutMap(this) : this, code, id, options);
  };
}

function withoutMap<Context extends object>(context: Context): Context {
  return new Proxy<Context>(context, {
    get(_, name) {
      if (name === "getCombinedSourcemap") return () => undefined;
      const member: unknown = Reflect.get(context, name);
      return typeof member === "function" ? member.bind(context) : member;
    },
  });
}
