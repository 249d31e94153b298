// TypeScript maps its JavaScript to the fused text that it was given. These carry such a map on to the user's text.
import remapping, { type SourceMapLoader } from "@jridgewell/remapping";
import type { SourceMap as FullMap } from "@kfuse/transformer";
import type { EmittedFile } from "./engine.js";

/** TypeScript gives the sources' texts only with `inlineSources`. */
export type SourceMap = Omit<FullMap, "sourcesContent"> & Partial<FullMap>;

/** A file's fused text, and the way back from it. */
export interface Edit {
  readonly code: string;
  readonly map: Pick<SourceMap, "names" | "mappings">;
  readonly original: string;
}

const inlineMap = /(\/\/# sourceMappingURL=data:application\/json;base64,)([\w+/=]+)(\s*)$/;

/** `edits` has an entry for each of the map's sources. */
export function traceThrough(map: SourceMap, edits: readonly (Edit | undefined)[]): SourceMap {
  // Sources are named by their positions while they are traced, since tracing resolves names and drops unused ones.
  const positions = map.sources.map((_, position) => String(position));
  const load: SourceMapLoader = (position, { depth }) => {
    const edit = depth === 1 ? edits[Number(position)] : undefined;
    return edit && { version: 3, sources: [position], names: edit.map.names, mappings: edit.map.mappings };
  };
  const traced = remapping({ version: 3, sources: positions, names: map.names, mappings: map.mappings }, load);
  const used = traced.sources.length > 0 ? traced.sources.map(Number) : positions.map(Number);
  const contents = map.sourcesContent;
  return {
    ...map,
    sources: used.map((position) => map.sources[position]!),
    ...(contents && { sourcesContent: used.map((position) => edits[position]?.original ?? contents[position]!) }),
    names: [...traced.names],
    mappings: traced.mappings as string,
  };
}

/** The same file, with any map that it is or holds leading to the user's text. */
export function withTrueMap(file: EmittedFile, editOf: (source: string) => Edit | undefined): EmittedFile {
  const edits = file.sources.map(editOf);
  if (!edits.some(Boolean)) return file;
  const trace = (json: string): string => JSON.stringify(traceThrough(JSON.parse(json) as SourceMap, edits));
  if (file.path.endsWith(".map")) return { ...file, text: trace(file.text) };
  const text = file.text.replace(inlineMap, (_, opening: string, encoded: string, ending: string) => {
    const traced = trace(Buffer.from(encoded, "base64").toString());
    return opening + Buffer.from(traced).toString("base64") + ending;
  });
  return { ...file, text };
}
