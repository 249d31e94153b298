// Has another transform compile a file's fused text, and leads its source map back to the text as written.
import { traceThrough } from "@kfuse/project";
import { withInlineMap } from "../../core/output.js";
import type { Output, SourceMap } from "../../core/result.js";
import type { Transformed } from "./protocol.js";
import type { Successor } from "./successors.js";

export interface Handover {
  /** What the successor is to compile. */
  readonly text: string;
  /** Whether the successor must be given the text as written before that and after it, with those results dropped. */
  readonly needsOriginal: boolean;
  finish(compiled: Transformed): Transformed;
}

const inlineMap = /\n?\/\/# sourceMappingURL=data:application\/json;(?:charset=[\w-]+;)?base64,([\w+/=]+)\s*$/;

function mapOf({ code, map }: Transformed): SourceMap | undefined {
  if (map) return (typeof map === "string" ? JSON.parse(map) : map) as SourceMap;
  const encoded = inlineMap.exec(code)?.[1];
  return encoded === undefined ? undefined : (JSON.parse(Buffer.from(encoded, "base64").toString()) as SourceMap);
}

function traced(compiled: Transformed, fused: Output, original: string): Transformed {
  const map = mapOf(compiled);
  // Babel and SWC follow a map that they find in their input.
  if (!map || map.sourcesContent?.includes(original)) return compiled;
  const tracedMap = { ...traceThrough(map, [{ ...fused, original }]), sourcesContent: [original] };
  const output = { code: compiled.code.replace(inlineMap, ""), map: tracedMap };
  // A debugger reads the map in the code.
  return { code: withInlineMap(output), map: output.map };
}

const leadingComments = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/;

function unchecked({ code, map }: Output): Output {
  // Of two such directives the later one counts. The stand-in is as long, so that the map stays right.
  const undirected = code.replace(leadingComments, (comments) => comments.replaceAll("@ts-check", " ts-check"));
  return { code: `// @ts-nocheck\n${undirected}`, map: { ...map, mappings: `;${map.mappings}` } };
}

export function handOver({ transformer, request }: Successor, fused: Output, original: string): Handover {
  // ts-jest sets this. The first time that it meets a file it compiles what is on disk, whatever it is given. It checks
  // the types of each text, which a loop is not written to pass, and keeps the last one for the files that import it.
  const checksTypes = process.env.TS_JEST !== undefined;
  const given = checksTypes ? unchecked(fused) : fused;
  // Counters are placed by the text that the successor sees, unless a map in it says otherwise.
  const counts = request.instrument && transformer.canInstrument;
  return {
    text: counts ? withInlineMap(given) : given.code,
    needsOriginal: checksTypes,
    finish: (compiled) => traced(compiled, given, original),
  };
}
