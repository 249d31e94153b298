// The public API in the order of the reference: every export, and the members of its classes.
import { join, relative } from "node:path";
import ts from "typescript";
import { exportsOf, membersOf, sourceFolder } from "./sources.mjs";

/** Each section's title, and the modules whose exports it lists. */
const layout = [
  ["Filtering", "iterable/filtering"],
  ["Mapping", "iterable/mapping"],
  ["Taking and dropping", "iterable/slicing"],
  ["Picking an element", "iterable/elements"],
  ["Searching", "iterable/searching"],
  ["Counting and adding", "iterable/aggregates"],
  ["Least and greatest", "iterable/extremes"],
  ["Folding", "iterable/folding"],
  ["Grouping and associating", "iterable/grouping", "core/grouping"],
  ["Ordering", "iterable/ordering"],
  ["Comparators", "comparators"],
  ["Combining", "iterable/combining", "collection/sets"],
  ["Windows", "iterable/windows"],
  ["Visiting", "iterable/visiting"],
  ["Whole collections", "collection/whole"],
  ["Converting", "iterable/conversion"],
  ["Lists", "list/access", "list/from-end", "list/binary-search"],
  ["Maps", "map/lookup", "map/transforming"],
  ["Changing a collection", "mutable/collections", "mutable/arrays", "mutable/reordering"],
  ["Deques", "deque"],
  ["Value keys", "value-keys"],
  ["Builders", "builders"],
  ["Sequences", "sequence", "collection/laziness", "sequence-builders", "strings/line-sequence"],
  ["Flows", "flow/builders", "flow/conversion", "flow/flow", "flow/grouping"],
  ["Ranges", "range"],
  ["Scope functions", "iterable/scoping"],
  ["Single values", "values"],
  ["Errors", "errors"],
  ["Files (kfuse/node)", "node", "node/errors"],
];

const moduleOf = (entry) => relative(sourceFolder, entry.module).replaceAll("\\", "/").replace(/\.ts$/, "");
const exported = ["index", "node"].flatMap((entry) => exportsOf(join(sourceFolder, `${entry}.ts`)));

/** A type with no methods. */
function isPlainType(entry) {
  return (
    membersOf(entry).length === 0 &&
    entry.declarations.every((node) => ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node))
  );
}

const documented = exported.filter((entry) => !isPlainType(entry));
const homeless = documented.find((entry) => !layout.flat().includes(moduleOf(entry)));
if (homeless) throw new Error(`${moduleOf(homeless)} is in no section of the reference: add it to ${import.meta.url}`);

/** A member has its class as its `owner`. */
export const sections = layout.map(([title, ...modules]) => ({
  title,
  entries: modules
    .flatMap((module) => documented.filter((entry) => moduleOf(entry) === module))
    .flatMap((entry) => [entry, ...membersOf(entry).map((member) => ({ ...member, owner: entry.name }))]),
}));

const ofStrings = exportsOf(join(sourceFolder, "strings.ts"));

/** The functions of kfuse/strings. Many have a name that kfuse has too, so they have headings of their own. */
export const stringSections = [
  ["Strings: parsing", "parsing"],
  ["Strings: characters", "characters"],
  ["Strings: cutting", "delimiters", "slicing"],
  ["Strings: lines", "lines", "line-sequence", "indents"],
  ["Strings: searching", "searching"],
  ["Strings: as a whole", "whole"],
].map(([title, ...modules]) => ({
  title,
  entries: modules
    .flatMap((module) => ofStrings.filter((entry) => moduleOf(entry) === `strings/${module}`))
    .map((entry) => ({ ...entry, owner: "strings" })),
}));

/** Those that need no entry, since they are a list's. */
export const stringsAsLists = ofStrings.filter((entry) => moduleOf(entry) === "strings/as-list");

/** With those that only signatures mention, and without those that only the generated ones do. */
export const plainTypes = [
  ...exportsOf(join(sourceFolder, "core/shapes.ts")),
  ...exported.filter((entry) => isPlainType(entry) && !["core/shapes", "core/unions"].includes(moduleOf(entry))),
];

export const titleOf = ({ owner, name }) => (owner ? `${owner}.${name}` : name);
