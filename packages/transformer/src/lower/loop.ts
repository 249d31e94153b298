// A `for…of` over a chain or a range: the loop's body is the chain's terminal.
import { nothing, unary } from "../ir/expressions.js";
import { forEachStatement, type Statement } from "../ir/ir.js";
import type { Loop } from "../plan/loops.js";
import { bindParameter, enter, statementsOf, writeStatement, type Jumps } from "./bodies.js";
import type { Lowering } from "./context.js";
import { prepareStream } from "./stages.js";

export function lowerLoop(lowering: Lowering, { node, declaration, body, segment, exits, hoists, tags }: Loop): void {
  const {
    code,
    host: { ts },
  } = lowering;
  const items = prepareStream(lowering, segment, "fill")();
  // A `for await` lets other code run before each round and before what follows it, even where its source never waits.
  const pause = (): void => {
    if (segment.flow && !segment.flow.waitsFirst) code.evaluate(unary("await", nothing));
  };
  code.labelled((leave) =>
    items.each(({ value }) =>
      code.labelled((skip) => {
        const jumps: Jumps = (statement) =>
          exits.has(statement) ? (ts.isBreakStatement(statement) ? leave : skip) : undefined;
        pause();
        const frame = enter(lowering, body);
        bindParameter(frame, declaration, value, true);
        // What follows a jump is left out of a body that is taken apart.
        const statements = body.locals && !hoists && !tags ? statementsOf(frame, node.statement) : [node.statement];
        for (const statement of statements) writeStatement(frame, statement, jumps);
      }),
    ),
  );
  pause();
}

/** A loop can have its body several times, or not at all. This says whether the body means the same all the same. */
export function keepsDeclarations({ node, hoists, tags }: Loop, statements: readonly Statement[]): boolean {
  let copies = 0;
  forEachStatement(statements, (statement) => {
    if (statement.kind === "user" && statement.node === node.statement) copies++;
  });
  return !(hoists && copies === 0) && !(tags && copies > 1);
}
