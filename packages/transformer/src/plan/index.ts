// Plans a file: which chains become loops, and where each loop stands. For
//
//   const late = flights.filter((f) => f.delay > 15);
//   report(late.map(distanceOf).sum());
//
// the plan says that the constant moves into the second statement, that `filter`, `map` and `sum` share one loop over
// `flights`, and that this loop may stand in front of the call of `report`.
//
// The plan is plain data, and has the answer to every question about effects. Lowering only carries it out.
import type * as ts from "typescript";
import type { Effects } from "../analysis/effects/index.js";
import type { Host } from "../host.js";
import type { Optimizations } from "../optimize/index.js";
import type { Survey } from "../recognize/index.js";
import { findMovableOperands, type MovableOperand } from "./code-motion.js";
import { Planner, type Choices } from "./planner.js";
import { findPositions, type Positions } from "./positions.js";
import { findWindowUses, type WindowUse } from "./scalar-replacement/windows.js";

export interface FilePlan extends Choices, Positions, Optimizations {
  readonly file: ts.SourceFile;
  /** For each expression that holds a loop: the operands whose loops can move in front of it. */
  readonly movable: ReadonlyMap<ts.Node, readonly MovableOperand[]>;
  /** For each parameter that can do without a window that it is given: how it uses that window. */
  readonly windowUses: ReadonlyMap<ts.Node, readonly WindowUse[]>;
}

/** `shakable` keeps the pure chains at the top level in a form that a bundler can drop. */
export function plan(
  host: Host,
  effects: Effects,
  survey: Survey,
  optimized: Optimizations,
  shakable: boolean,
): FilePlan {
  const planner = new Planner(host, effects, survey, optimized);
  const choices = planner.planFile();
  const positions = findPositions(planner, choices.sites, optimized.optimizations, shakable);
  return {
    file: survey.file,
    ...choices,
    ...positions,
    ...optimized,
    missed: [...optimized.missed, ...choices.missed],
    movable: findMovableOperands(planner, choices.sites, positions.wanting),
    windowUses: findWindowUses(planner, planner.segments, planner.inlined),
  };
}
