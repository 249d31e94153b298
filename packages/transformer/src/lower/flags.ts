// The variables that say whether a list may grow in place. They are declared beside the user's variable that holds the
// list, and live as long, so its closures share them too. See optimize/append.
import { Code } from "../ir/code.js";
import { variable } from "../ir/expressions.js";
import type { Statement, Variable } from "../ir/ir.js";
import { stateOfOwnership, type Ownership } from "../optimize/index.js";

export class Flags {
  private readonly current = new Map<Ownership, ReadonlyMap<string, Variable>>();

  /** A function can use them ahead of their declaration. */
  of(ownership: Ownership): ReadonlyMap<string, Variable> {
    const known = this.current.get(ownership);
    const variables = known ?? new Map(stateOfOwnership(ownership).map(([name]) => [name, variable(name, true)]));
    this.current.set(ownership, variables);
    return variables;
  }

  /** An inlined body can be written twice in one block, and then its own variable `isRenamed` each time. */
  declare(ownership: Ownership, isRenamed: boolean): Statement[] {
    if (isRenamed) this.current.delete(ownership);
    const values = new Map(stateOfOwnership(ownership));
    const code = new Code();
    return code.capture(() => this.of(ownership).forEach((flag, name) => code.declare(flag, values.get(name))));
  }
}
