// Puts fused script blocks back between a component's markup.
import { allMappings, fromMap } from "@jridgewell/gen-mapping";
import { endMark, withoutDecoys, type ComponentScript } from "@kfuse/project";
import { lineStartsOf, MappedText } from "@kfuse/transformer";
import type { Output } from "../core/result.js";
import { onTheirLines, type Piece } from "./lines.js";

/** By position in the fused text, the position that it comes from. */
function originsOf({ code, map }: Output, source: string): Map<number, number> {
  const [lines, sourceLines] = [lineStartsOf(code), lineStartsOf(source)];
  const mappings = allMappings(fromMap({ ...map, version: 3 }));
  return new Map(
    mappings.flatMap(({ generated, original }) =>
      original
        ? [[lines[generated.line - 1]! + generated.column, sourceLines[original.line - 1]! + original.column]]
        : [],
    ),
  );
}

function piecesOf(code: string, origins: ReadonlyMap<number, number>, start: number, end: number): Piece[] {
  const cuts = [start, ...[...origins.keys()].filter((position) => start < position && position < end), end];
  return cuts.slice(0, -1).map((cut, at) => ({ text: code.slice(cut, cuts[at + 1]), origin: origins.get(cut) }));
}

/** `fused` is what has become of the script's text. What lies between its blocks has been copied as it was. */
export function assemble(path: string, component: string, script: ComponentScript, fused: Output): Output {
  const code = withoutDecoys(fused.code);
  const origins = originsOf(fused, script.text);
  const positions = new Map(Array.from(origins, ([position, origin]) => [origin, position]));
  const appended = code.slice(positions.get(script.text.length - endMark.length)! + endMark.length);

  const result = new MappedText(component);
  let copied = 0;
  // How much longer the fused text is, up to the block in hand.
  let growth = 0;
  for (const block of script.blocks) {
    const mark = script.text.indexOf(endMark, block.end);
    const end = positions.get(mark)!;
    const pieces = piecesOf(code, origins, block.start + growth, end);
    if (block === script.blocks.at(-1)) pieces.push({ text: appended.replace(/^\s*\/\/.*$/gm, "").trim() });

    result.copy(copied, block.start);
    for (const { text, origin } of onTheirLines(pieces, component, block)) result.write(text, origin);
    copied = block.end;
    growth = end - mark;
  }
  result.copy(copied, component.length);
  return { code: result.toString(), map: result.toMap(path) };
}
