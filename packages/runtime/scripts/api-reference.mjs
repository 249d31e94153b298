// Writes docs/api.md from the runtime's signatures and doc comments.
import { join } from "node:path";
import ts from "typescript";
import { plainTypes, sections, stringSections, stringsAsLists, titleOf } from "./catalogue.mjs";
import { hosts, lazyNames, methodsOf } from "./hosts.mjs";
import { mapTypes, mentions, signatureOf, signatureText, unwrapped } from "./signatures.mjs";
import { COMMAND, root, writeOrCheck } from "./sources.mjs";

const INTRODUCTION = `<!-- Generated from the doc comments by \`${COMMAND}\`. Do not edit. -->
# API reference

Every operation is a plain function of \`kfuse\` that takes the collection first, and any iterable will do:
\`sumOf(orders, (order) => order.total)\`. Under \`kfuse/types\` or \`kfuse/extensions\` it is also a method of the types that
its entry names: \`orders.sumOf((order) => order.total)\`. Sequences, ranges and deques have their methods with no set-up.

- **All collections** means arrays, typed arrays, Sets, Maps (as iterables of \`[key, value]\`), built-in iterators, ranges and deques.
- **ECMAScript's own** marks the types on which the method of that name is the built-in one. Use the plain function there for the meaning given here.
- **Lazy** means that the method of a sequence returns a sequence, and reads nothing yet. The plain functions are eager, also when given a sequence.

A union such as \`Cat[] | Dog[]\` counts as a collection of \`Cat | Dog\`, except where an element is added to it. The published
signatures have further type parameters and overloads for that, which are inferred and which the entries leave out.

A missing callback, a source that is not iterable, a bad count or size, and values with no natural order throw an
\`IllegalArgumentError\` that names the operation and the value. The entries list only other errors.
[kfuse for Kotlin programmers](kotlin.md) has the rules for equality, order and \`null\`.

In the examples, \`kt\` is \`import * as kt from "kfuse"\`. The tests compile and run each of them.`;

const COLLECTIONS = ["ReadonlyArray", "TypedArray", "ReadonlySet", "ReadonlyMap", "Iterator", "Range", "ArrayDeque"];
const READ_ONLY = { Array: "ReadonlyArray", Set: "ReadonlySet", Map: "ReadonlyMap" };
const methodNames = Object.entries(hosts).map(([host, description]) => [
  host,
  new Set(methodsOf(description).map(({ name }) => name)),
]);

const code = (lines) => ["```ts", ...lines, "```"].join("\n");
const listOf = (words) => (words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`);

function labelsOf(found) {
  const widest = found.filter((host) => !found.includes(READ_ONLY[host]));
  const isAll = COLLECTIONS.every((host) => widest.includes(host));
  return listOf([
    ...(isAll ? ["all collections"] : []),
    ...widest.filter((host) => !isAll || !COLLECTIONS.includes(host)).map((host) => hosts[host].label),
  ]);
}

function availabilityOf({ name, owner }) {
  if (owner) return "";
  if (name === "asFlow") return "Method of all collections and sequences, under `kfuse/types` or `kfuse/extensions`.";
  const isTaken = (host) =>
    hosts[host].taken.includes(name) && hosts[host].operations.some((operation) => operation.name === name);
  const isOurs = (host) => ["Range", "ArrayDeque", "Sequence"].includes(host);
  const having = methodNames
    .filter(([host, names]) => names.has(name) || (isOurs(host) && isTaken(host)))
    .map(([host]) => host);
  const builtIn = Object.keys(hosts).filter((host) => !isOurs(host) && isTaken(host));
  return [
    having.length > 0 && `Method of ${labelsOf(having)}.`,
    lazyNames.has(name) && "Lazy on sequences.",
    builtIn.length > 0 && `ECMAScript's own on ${labelsOf(builtIn)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function signaturesOf({ name, declarations }) {
  // NoInfer only steers inference.
  const shown = (declaration) => mapTypes(signatureOf(name, declaration), (type) => unwrapped(type, "NoInfer"));
  // The overloads for constant lists are left out, as the generated ones are.
  const isSimple = ({ result }) => !mentions(result, ["Combined"]);
  return declarations.filter(ts.isFunctionLike).map(shown).filter(isSimple).map(signatureText);
}

function entryText(entry) {
  const { text, throws, examples } = entry.doc;
  const signatures = signaturesOf(entry);
  const shown = [...signatures, ...(signatures.length > 0 ? [""] : []), ...examples];
  return [
    `### ${titleOf(entry)}`,
    throws ? `${text} Throws ${throws}` : text,
    shown.length > 0 && code(shown),
    availabilityOf(entry),
  ];
}

const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");
const headings = sections.flatMap(({ title, entries }) => [title, ...entries.map(titleOf)]);

/** Headings that differ only in case, as `Sequence` and `sequence` do, get numbered anchors. */
function link(heading) {
  const rank = headings.filter((other) => anchorOf(other) === anchorOf(heading)).indexOf(heading);
  return `[${heading}](#${anchorOf(heading)}${rank > 0 ? `-${rank}` : ""})`;
}

const contents = sections.map(
  ({ title, entries }) =>
    `| ${link(title)} | ${entries
      .filter(({ owner }) => !owner)
      .map(({ name }) => link(name))
      .join(", ")} |`,
);
const stringContents = stringSections.map(({ title, entries }) => {
  const links = entries.map((entry) => `[${entry.name}](#${anchorOf(titleOf(entry))})`);
  return `| ${link(title)} | ${links.join(", ")} |`;
});
const STRINGS = `The functions of \`kfuse/strings\` take the text first. Under \`kfuse/types/strings\` they are also [methods of strings](strings.md).
Besides those below, these give what they give for the list of a string's characters:`;
const typeText = ({ declarations: [node] }) => node.getText().replace(/^export /, "");
const commentOf = ({ doc }) => (doc.text ? [`/** ${doc.text} */`] : []);

const paragraphs = [
  INTRODUCTION,
  [
    "| Section | Names |",
    "| --- | --- |",
    ...contents,
    ...stringContents,
    `| ${link("Types")} | The types that the signatures use |`,
  ].join("\n"),
  ...sections.flatMap(({ title, entries }) => [`## ${title}`, ...entries.flatMap(entryText)]),
  "## Strings (kfuse/strings)",
  `${STRINGS} ${stringsAsLists.map(({ name }) => link(name)).join(", ")}.`,
  ...stringSections.flatMap(({ title, entries }) => [`## ${title}`, ...entries.flatMap(entryText)]),
  "## Types",
  code(plainTypes.flatMap((type) => [...commentOf(type), typeText(type)])),
];

writeOrCheck(new Map([[join(root, "docs/api.md"), `${paragraphs.filter(Boolean).join("\n\n")}\n`]]));
