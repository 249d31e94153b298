// A `for…of` over a sequence or a range: the loop's body is the chain's terminal.
import { combine, unknownEffect } from "../effects/index.js";
import type { Loop } from "../plan/loops.js";
import { bindParameter, enter, statementsOf, writeStatement, type Jumps } from "./bodies.js";
import type { Lowering } from "./context.js";
import { prepareStream } from "./stages.js";

export function lowerLoop(outer: Lowering, { node, declaration, body, segment, exits }: Loop): void {
  const {
    code,
    host: { ts },
  } = outer;
  const lowering = {
    ...outer,
    surroundings: combine(outer.surroundings, unknownEffect({ node, description: "is the body of a loop" })),
  };
  const items = prepareStream(lowering, segment, "fill")();
  code.labelled((leave) =>
    items.each(({ value }) =>
      code.labelled((skip) => {
        const jumps: Jumps = (statement) =>
          exits.has(statement) ? (ts.isBreakStatement(statement) ? leave : skip) : undefined;
        const frame = enter(lowering, body);
        bindParameter(frame, declaration, value, true);
        const write = (): void =>
          statementsOf(frame, node.statement).forEach((statement) => writeStatement(frame, statement, jumps));
        if (body.locals) write();
        else code.scope(write);
      }),
    ),
  );
}
