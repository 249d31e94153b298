// What each pass has made of one chain, for fixtures and for debugging.
import { causeOf, classOf } from "../../analysis/effects/index.js";
import type { LoweredChain } from "../../lower/index.js";
import type { Segment, Stage } from "../../plan/types.js";
import type { Link } from "../../recognize/chain.js";
import { indented, irLines, quoted } from "./ir.js";

function linkLine({ name, flavor, receiverKind, args }: Link): string {
  return [`${name}: ${flavor}, on ${receiverKind}`, ...args.map(quoted)].join(" ");
}

function effectLine({ link, run }: Stage): string {
  const cause = causeOf(run);
  return `${link.name}: ${classOf(run)}${cause ? `, as it ${cause.description}` : ""}`;
}

function segmentLine({ source, stages }: Segment): string {
  const kind = source.kind === "collection" ? source.collection : source.kind;
  return `loop over ${kind} ${quoted(source.node)}: ${stages.map(({ link }) => link.name).join(", ")}`;
}

export function printPasses({ links, loops: outermostFirst, reasons }: LoweredChain): string {
  const loops = outermostFirst.toReversed();
  const segments = loops.map(({ segment }) => segment);
  const cuts = reasons.map(({ code, node }) => `cut at ${quoted(node)}: ${code}`);
  const sections = {
    recognize: links.map(linkLine),
    effects: segments.flatMap(({ stages }) => stages.map(effectLine)),
    plan: [...segments.map(segmentLine), ...cuts],
    lower: loops.flatMap(irLines),
  };
  return Object.entries(sections)
    .flatMap(([pass, lines]) => [pass, ...indented(lines)])
    .join("\n");
}
