import { sections, titleOf } from "../../scripts/catalogue.mjs";

export const entries = sections.flatMap((section) => section.entries);

/** Each is written `code // => value` or `code // throws ErrorClass`. */
export const examples = entries.flatMap((entry) =>
  entry.doc.examples.map((text) => {
    const [, code, value, error] = /^(.*) \/\/ (?:=> (.*)|throws (\w+))$/.exec(text) ?? [];
    if (!code) throw new Error(`An example of ${titleOf(entry)} states no result: ${text}`);
    return { title: titleOf(entry), code, value, error };
  }),
);

/** The names that a module can import without renaming. */
export const importableNames = (module: object) =>
  Object.keys(module).filter((name) => name !== "let" && name !== "with");
