// Operations that change their receiver. None has a loop.
import type { Behaviour } from "./behaviour.js";
import { called, type Entries, type Entry } from "./rule.js";

const changing = (behaviour?: Behaviour, count?: number): Entry =>
  called({ receiver: "changed", roles: ["kept"], ...behaviour }, count);

const throws: Behaviour = { traits: ["throws"] };
const picks: Behaviour = { picks: true };
const byOthers: Behaviour = { roles: ["walked"] };
const sorts: Behaviour = { roles: ["setting"], traits: ["comparesKeys"] };

export const mutating: Entries = {
  // A second argument makes the first an index, which can be out of bounds.
  add: [...changing({}, 1), ...changing(throws)],
  addAll: [...changing(byOthers, 1), ...changing({ ...byOthers, ...throws })],
  addFirst: changing(),
  addLast: changing(),
  putAll: changing({ ...byOthers, traits: ["readsInnerArrays"] }),
  getOrPut: changing({ ...picks, roles: ["kept", "setting"], gets: true, stores: "results" }),
  set: changing({ ...picks, ...throws, member: true }),
  clear: changing(),
  remove: changing(picks),
  removeAt: changing({ ...picks, ...throws }),
  removeFirst: changing({ ...picks, ...throws }),
  removeLast: changing({ ...picks, ...throws }),
  removeFirstOrNull: changing(picks),
  removeLastOrNull: changing(picks),
  removeAll: changing(byOthers),
  removeIf: changing(byOthers),
  retainAll: changing(byOthers),
  sortWith: changing(byOthers),
  sortBy: changing(sorts),
  sortByDescending: changing(sorts),
  sortDescending: changing(sorts),
  shuffle: changing({ roles: ["setting"], traits: ["random"] }),
};
