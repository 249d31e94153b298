// The options that a user can give, and the check of what was written. A host can load this without the compiler.

/** The options of the tsconfig plugin and of every bundler plugin. */
export interface Options {
  /** Whether chains of built-in array methods alone are fused. Default: true. */
  readonly native?: boolean;
  /** Treats calls that the compiler cannot see into as pure. Default: false. */
  readonly assumePure?: boolean;
  /**
   * Assumes that the program has every definition of its methods, so that calls of them can be fused. This is for
   * applications, since a library cannot know its subclasses. Default: false.
   */
  readonly wholeProgram?: boolean;
  /** Globs, relative to the tsconfig, of the files to fuse. Methods are dispatched in every file. */
  readonly include?: string | readonly string[];
  /** Globs, relative to the tsconfig, of the files not to fuse. */
  readonly exclude?: string | readonly string[];
  /** "inline" puts the runtime code that the output needs into the output. Default: "import". */
  readonly helpers?: "import" | "inline";
  /** Whether code that is right in Kotlin and silently wrong in JavaScript gets a warning. Default: true. */
  readonly warnings?: boolean;
  /** @internal Set by a host while coverage is counted: methods are dispatched, and nothing is fused or expected to be. */
  readonly measured?: boolean;
  /** @internal Set by a host whose output no bundler or loader need read, so that a global script cannot import. */
  readonly standalone?: boolean;
  /** @internal Set under a test runner where a file may become CommonJS, and so read its own exports through a spy. */
  readonly spied?: boolean;
}

export class OptionsError extends Error {
  override readonly name = "OptionsError";
}

interface Shape {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

const flag: Shape = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
const globs: Shape = {
  expected: "a glob or an array of globs",
  accepts: (value) => [value].flat().every((glob) => typeof glob === "string" && glob !== ""),
};
const helpers: Shape = {
  expected: '"import" or "inline"',
  accepts: (value) => value === "import" || value === "inline",
};
const shapes = new Map<string, Shape>([
  ["native", flag],
  ["assumePure", flag],
  ["wholeProgram", flag],
  ["include", globs],
  ["exclude", globs],
  ["helpers", helpers],
  ["warnings", flag],
]);

/** Checks options as a user wrote them, and throws an `OptionsError` that names the first wrong one. */
export function parseOptions(written: unknown = {}): Options {
  if (typeof written !== "object" || written === null || Array.isArray(written)) {
    throw new OptionsError(`kfuse: the options must be an object, but are ${JSON.stringify(written)}.`);
  }
  for (const [name, value] of Object.entries(written)) {
    const shape = shapes.get(name);
    if (!shape)
      throw new OptionsError(`kfuse: unknown option "${name}". The options are ${[...shapes.keys()].join(", ")}.`);
    if (value !== undefined && !shape.accepts(value)) {
      throw new OptionsError(`kfuse: the option "${name}" must be ${shape.expected}, but is ${JSON.stringify(value)}.`);
    }
  }
  return written;
}

/** The keys of a tsconfig plugin entry that belong to ts-patch. */
const loaderKeys = new Set([
  "transform",
  "name",
  "import",
  "type",
  "after",
  "afterDeclarations",
  "isEsm",
  "tsConfig",
  "resolvePathAliases",
  "transformProgram",
]);

/** The options in kfuse's entry of a tsconfig's `plugins`. */
export function parsePluginEntry(entry: object): Options {
  return parseOptions(Object.fromEntries(Object.entries(entry).filter(([key]) => !loaderKeys.has(key))));
}
