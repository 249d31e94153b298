// What else is at work in this Node process.
import Module from "node:module";

/** The tool that compiles TypeScript: tsx, another such as ts-node, or none but kfuse. */
export type Neighbour = "tsx" | "other" | "none";

/** `--import tsx`, or the path that tsx's command passes. */
const loadsTsx = /--(?:import|loader)[= ]+"?(?:tsx|\S*\/tsx\/dist\/loader\.mjs)"?(?: |$)/;

/** The flags tell of tsx even if it is loaded after kfuse. */
export function findNeighbour(): Neighbour {
  if (loadsTsx.test([process.env.NODE_OPTIONS, ...process.execArgv].join(" "))) return "tsx";
  return ".ts" in (Module as unknown as { _extensions: object })._extensions ? "other" : "none";
}
