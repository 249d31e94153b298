// The compiler's options, as switches.
import type { Options } from "@kfuse/transformer";
import { element } from "./dom.js";

type Switch = {
  [Name in keyof Options]-?: {
    readonly name: Name;
    readonly on: Options[Name];
    readonly off: Options[Name];
    readonly startsOn?: boolean;
    readonly help: string;
  };
}[keyof Options];

const flag = { on: true, off: false };

const switches: readonly Switch[] = [
  { name: "native", ...flag, startsOn: true, help: "Rewrites code that uses only built-in methods too." },
  { name: "assumePure", ...flag, help: "Treats unknown calls as pure. If one is not, the results can differ." },
  { name: "wholeProgram", ...flag, help: "Fuses calls of methods, assuming that no other code overrides them." },
  { name: "warnings", ...flag, startsOn: true, help: "Warns of code that is right in Kotlin and wrong in JavaScript." },
  { name: "helpers", on: "inline", off: "import", help: "Copies the runtime code that is needed into the output." },
];

export const hasSwitch = (option: string): boolean => switches.some(({ name }) => name === option);

const isOn = ({ name, on, startsOn = false }: Switch, options: Options): boolean =>
  name in options ? options[name] === on : startsOn;

export interface Switches {
  /** Those that differ from the defaults. */
  get(): Options;
  set(options: Options): void;
  /** Whether `set` would change nothing. */
  areAt(options: Options): boolean;
}

export function createSwitches(parent: HTMLElement): Switches {
  const boxes = switches.map((option) => {
    const { name, on, help, startsOn = false } = option;
    const box = Object.assign(element("input", ""), { type: "checkbox", role: "switch", title: help });
    const label = element("label", "switch", box, on === true ? name : `${name}: ${on}`);
    parent.append(Object.assign(label, { title: help }));
    return { ...option, startsOn, box };
  });
  return {
    get() {
      const changed = boxes.filter(({ box, startsOn }) => box.checked !== startsOn);
      return Object.fromEntries(changed.map(({ name, box, on, off }) => [name, box.checked ? on : off]));
    },
    set(options) {
      for (const option of boxes) option.box.checked = isOn(option, options);
    },
    areAt: (options) => boxes.every((option) => option.box.checked === isOn(option, options)),
  };
}
