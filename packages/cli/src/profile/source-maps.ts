// Loads the source map of a built file, and follows it through those of earlier steps, as from a bundle to the output
// of `tsc`, and on to the source.
import { pathToFileURL } from "node:url";
import remapping from "@jridgewell/remapping";
import { AnyMap, decodedMappings, TraceMap, type DecodedSourceMap } from "@jridgewell/trace-mapping";
import { isInstalled, readSource } from "@kfuse/project";
import { fileAt } from "./local-files.js";

const mapComment = /^[ \t]*\/\/[#@] sourceMappingURL=(\S+)[ \t]*$/gm;

function textAt(url: URL): string | undefined {
  if (url.protocol !== "data:") {
    const path = fileAt(url.href);
    return path && readSource(path);
  }
  const comma = url.href.indexOf(",");
  const data = url.href.slice(comma + 1);
  return url.href.slice(0, comma).endsWith(";base64")
    ? Buffer.from(data, "base64").toString()
    : decodeURIComponent(data);
}

/** The map that the file names, or else the one beside it. Its sources are absolute URLs. */
function ownMapOf(path: string): DecodedSourceMap | undefined {
  const script = pathToFileURL(path).href;
  const named = [...(readSource(path) ?? "").matchAll(mapComment)].at(-1)?.[1];
  for (const reference of [...(named === undefined ? [] : [named]), `${script}.map`]) {
    try {
      const url = new URL(reference, script);
      const text = textAt(url);
      if (text === undefined) continue;
      const map = AnyMap(text, url.protocol === "data:" ? script : url.href);
      return { version: 3, names: map.names, sources: map.resolvedSources, mappings: [...decodedMappings(map)] };
    } catch {
      // A broken map is as good as none, and the report says which scripts had none.
    }
  }
  return undefined;
}

export function sourceMapOf(path: string, isSource: (path: string) => boolean): TraceMap | undefined {
  const map = ownMapOf(path);
  if (!map) return undefined;
  const followed = new Set([path]);
  const earlierMapOf = (url: string): DecodedSourceMap | undefined => {
    const earlier = fileAt(url);
    if (!earlier || isSource(earlier) || isInstalled(earlier) || followed.has(earlier)) return undefined;
    followed.add(earlier);
    return ownMapOf(earlier);
  };
  try {
    return new TraceMap(
      remapping(map, earlierMapOf, { excludeContent: true, decodedMappings: true }) as DecodedSourceMap,
    );
  } catch {
    return undefined;
  }
}
