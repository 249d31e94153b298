// Evaluates the arguments of a `concat`, in order, before any of them is added to a list.
import type { Addition } from "../recognize/extensions.js";
import type { Part } from "../streams/in-place.js";
import type { Writer } from "./types.js";

export function holdParts({ code, user }: Writer, additions: readonly Addition[]): Part[] {
  return additions.map((addition) => {
    if (addition.kind === "listed")
      return { shape: "listed", values: addition.elements.map((element) => code.hold("item", user(element))) };
    const shape = addition.kind === "part" ? addition.shape : "unsure";
    return { shape, value: code.hold("part", user(addition.value)) };
  });
}
