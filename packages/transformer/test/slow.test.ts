import ts from "typescript";
import { describe, expect, it } from "vitest";
import { createAnalyzer, type Options, type Remark, type RewriteRemark } from "@kfuse/transformer";
import { messageOf, programOf } from "../../../test/support/compile.js";

const prelude = `export interface Row { id: string; kind: string; side: "left" | "right"; tags: string[]; parent?: Row }
declare function use(...values: unknown[]): void;
declare const toolkit: { reduce<T, A>(list: T[], step: (all: A, item: T) => A, seed: A): A; each<T>(list: T[], step: (item: T) => void): void };`;
const parameters = "rows: Row[], ids: string[], names: string[], loose: any, box: { rows: Row[]; ids: string[] }";
const fileOf = (body: string): string => `${prelude}\nexport async function f(${parameters}) {\n${body}\n}\n`;

/** The remarks on each file, from one program. */
function analyze(sources: Record<string, string>, options: Options = {}): Remark[][] {
  const program = programOf(sources);
  const analyzer = createAnalyzer({ ts, program, options });
  return program.getRootFileNames().map((name) => analyzer(program.getSourceFile(name)!));
}

const asFiles = (texts: string[]): Record<string, string> =>
  Object.fromEntries(texts.map((text, at) => [`case${at}.ts`, text]));
const slowIn = (remarks: Remark[]): RewriteRemark[] =>
  remarks.filter((remark): remark is RewriteRemark => remark.kind === "slow" || remark.code === "internal-error");

/** Each body has its slow places between ‹ and ›. */
function finds(title: string, code: string, bodies: string[]): void {
  describe(title, () => {
    let remarks: Remark[][];
    it.each(bodies.map((body, at) => [body, at] as const))("%s", (body, at) => {
      remarks ??= analyze(asFiles(bodies.map((each) => fileOf(each.replace(/[‹›]/g, "")))));
      expect(slowIn(remarks[at]).map((remark) => `${remark.code} ${remark.node.getText()}`)).toEqual(
        [...body.matchAll(/‹(.*?)›/g)].map(([, marked]) => `${code} ${marked}`),
      );
    });
  });
}

finds("a repeated search", "quadratic-search", [
  "for (const id of ids) use(‹rows.find((row) => row.id === id)›);",
  "for (let i = 0; i < ids.length; i++) use(‹names.indexOf(ids[i])›);",
  "ids.forEach((id) => use(‹box.ids.includes(id)›));",
  "for (const id of ids) use(‹loose.find((row: any) => row.id === id)›);",
  "for (const id of ids) { const { rows: all } = box; use(‹all.some((row) => row.id === id && row.tags.length > 0)›); }",
  "const many = Array.from({ length: 9000 }, (_, i) => `${i}`); for (const id of many) use(‹names.includes(id)›);",
  "const { length } = ids; for (const id of Array.from({ length }, String)) use(‹names.includes(id)›);",
  "toolkit.each(ids, (id) => use(‹names.includes(id)›));",
  "for (const id of ids) use(‹Object.keys(loose).includes(id)›);",
  "for (const id of ids) rows = ‹rows.filter((row) => row.id !== id)›; use(rows);",
  "for (const id of ids) ‹for (const row of rows) if (row.id === id) use(row);›",
  "for (const id of ids) ‹for (let i = 0; i < rows.length; i++) if (rows[i].id === id) use(i);›",
  "const kept: Row[] = []; for (const row of rows) if (!‹kept.some((other) => loose.same(other, row))›) kept.push(row);",
  "return toolkit.reduce(rows, (all, row) => (‹all.some((other) => loose.same(other, row))› ? all : loose.add(all, row)), rows.slice(0, loose));",
  "return rows.filter((row, i, all) => ‹all.findIndex((other) => loose.same(other, row))› === i);",
  "let seen: string[] | undefined; for (const id of ids) { if (!seen) seen = []; if (!‹seen.includes(id)›) seen.push(id); use(seen); }",
  "for (const id of ids) { const at = ‹names.indexOf(id)›; if (at >= 0) names.splice(at, 1); }",
  "let seen: string[] | undefined; for (const id of ids) { seen ??= []; if (!‹seen.includes(id)›) seen.push(id); use(seen); }",
  "if (ids.length > 16) for (const id of ids) use(‹names.includes(id)›);",
  'for (const row of rows) for (const end of ["a", "b"]) use(‹ids.includes(row.id + end)›);',
]);

finds("a search that is not slow", "", [
  "for (const row of rows) use(row.tags.includes(row.id));",
  "for (let i = 0; i < rows.length; i++) { const { tags } = rows[i]; use(tags.includes(ids[i])); }",
  "for (const id of ids) { box = loose.next(); use(box.ids.includes(id)); }",
  "for (const id of ids) { const page: string[] = await loose.page(); use(page.includes(id)); }",
  "for (const id of ids) { const own: string[] = []; use(own); use(own.includes(id)); }",
  'for (const id of ["a", "b"]) use(names.includes(id));',
  "for (const id of Array.from({ length: 3 }, String)) use(names.includes(id));",
  "for (const id of ids) { if (!names.includes(id)) names.unshift(id); names.splice(5); use(names); }",
  "for (let i = 0; i < 3; i++) use(names.includes(ids[i]));",
  'const known = ["a", "b"].concat("c"); for (const id of ids) use(known.includes(id));',
  'const known: string[] = []; if (loose) known.push("a"); for (const id of ids) use(known.includes(id));',
  'const parts = names[0].split("."); for (const id of ids) use(parts.includes(id));',
  "for (const id of ids) use(Object.keys(box).includes(id));",
  "for (const row of rows) use(rows.find((other) => other.side === row.side));",
  "for (const id of ids) use(names[0].includes(id));",
  "for (const id of ids) use(loose.find({ id }));",
  "for (const id of ids) use(names.some((name) => id.startsWith(name)));",
  "let at = 0; for (const id of ids) use((at = names.indexOf(id, at)));",
  'for (const id of ids) if (id === "") throw new Error(String(names.indexOf(id)));',
  "for (let row: Row | undefined = rows[0]; row; row = row.parent) use(ids.includes(row.id));",
  "for (const id of ids) setTimeout(() => names.includes(id)); function setTimeout(run: () => void) { use(run); }",
  "if (ids.length > 16) use(ids); else for (const id of ids) use(names.includes(id));",
  "if (!loose || 8 <= names.length) return; for (const id of ids) use(names.includes(id));",
  "function visit(way: Row[], row: Row) { for (const next of rows) if (!way.includes(next)) visit([...way, row], next); } visit([], rows[0]);",
  "for (let level = loose.depth; level > 0; level--) use(names.includes(ids[level]));",
  "const [id] = ids; for (const row of rows) { if (row.id !== id) continue; use(names.includes(row.kind)); }",
  "let page: string[] | undefined; for (const id of ids) { if (!page) page = loose.next() as string[]; if (page.includes(id)) page = undefined; }",
  "for (const id of ids) use(names.includes(id)); // kfuse-no-warn",
]);

finds("what a rewrite mends", "", [
  "return ids.map((id) => rows.find((row) => row.id === id));",
  "return ids.filter((id, i, all) => all.indexOf(id) === i);",
  "return ids.reduce<string[]>((all, id) => [...all, id], []);",
  "const seen: string[] = []; for (const id of ids) if (!seen.includes(id)) { use(id); seen.push(id); } return seen;",
]);

finds("a search that is one call away", "quadratic-search", [
  "const named = (all: Row[], id: string) => all.find((row) => row.id === id); for (const id of ids) use(‹named(rows, id)›);",
  "const named = (id: string) => rows.find((row) => row.id === id); use(ids.map(‹named›));",
  "function named(id: string) { for (const row of rows) if (row.id === id) return row; } for (const id of ids) use(‹named(id)›);",
  "class Store { rows = rows; named(id: string) { return this.rows.find((row) => row.id === id); } } const store = new Store(); for (const id of ids) use(‹store.named(id)›);",
  "class Store { ids = ids; has(id: string) { return this.ids.includes(id); } } for (const store of loose as Store[]) use(store.has(store.ids[0]));",
  "class Store { ids = ids; drop(id: string) { const at = this.ids.indexOf(id); if (at >= 0) this.ids.splice(at, 1); } } const store = new Store(); for (const id of names) ‹store.drop(id)›;",
  "class Store { rows = rows; named(id: string) { const found = this.rows.find((row) => row.id === id); return (found ?? rows[0]); } } const store = new Store(); for (const id of ids) use(‹store.named(id)›);",
  "class Style { ids = ids; nameOf(id: string) { const isShort = this.ids.includes(id); return isShort ? id[0] : id; } } const style = new Style(); for (const id of names) use(style.nameOf(id));",
  "const has = (all: string[], id: string) => all.includes(id); for (const row of rows) use(has(row.tags, row.id));",
  'const has = (all: string[], id: string) => all.includes(id); const two = ["a", "b"]; use(has); for (const id of ids) use(has(two, id));',
  "const way: Row[] = []; function visit(row: Row) { if (way.includes(row)) return; way.push(row); for (const next of rows) visit(next); way.pop(); } visit(rows[0]);",
]);

finds("a copy", "quadratic-copy", [
  "for (const id of ids) box.ids = ‹[...box.ids, id]›;",
  "for (const row of rows) box.ids = ‹box.ids.concat(row.tags)›;",
  "for (const id of ids) { names = ‹[id, ...names]›; use(names); }",
  "for (const id of ids) box = { ...box, ids: ‹[...box.ids, id]› };",
  "return toolkit.reduce(ids, (all, id) => (‹{ ...all, [id]: 1 }›), {});",
  "return toolkit.reduce(ids, (all, id) => ‹Object.assign({}, all, { [id]: 1 })›, {});",
  "return toolkit.reduce(ids, (all, id) => { const next = ‹new Set(all)›; next.add(id); return next; }, new Set<string>());",
  "return ids.reduce<string[]>((all, id) => { use(all); return ‹[...all, id]›; }, []);",
  "const groups: Map<string, Row[]> = loose; for (const row of rows) groups.set(row.kind, ‹[...(groups.get(row.kind) ?? []), row]›);",
  "while (ids.length > 0) { use(ids[0]); ids = ‹ids.slice(1)›; }",
  "const added = (all: string[], id: string) => [...all, id]; for (const id of ids) names = ‹added(names, id)›;",
  "let all: string[] | undefined; for (const row of rows) { all = all ?? []; all = ‹[...all, ...row.tags]›; use(all); }",
  "for (const row of rows) if (!row.parent) { row.parent = row; box.ids = ‹[...box.ids, row.id]›; }",
  "let full = false; for (const id of ids) if (!full) { box.ids = ‹[...box.ids, id]›; if (loose(id)) full = true; }",
  "let own = false; for (const id of ids) { if (!own) { box.ids = box.ids.slice(); own = true; } box.ids.push(id); }",
  "class Log { ids = ids; own = false; add(id: string) { if (!this.own) { this.ids = [...this.ids]; this.own = true; } this.ids.push(id); } } const log = new Log(); for (const id of names) log.add(id);",
  "for (let i = 0; i < rows.length; i++) rows[i].tags = [...(rows[i - 1]?.tags ?? []), rows[i].id];",
  "box.ids = [...box.ids, ids[0]];",
  "while (box.ids.length < rows.length) box.ids = box.ids.concat(box.ids);",
  "for (const row of rows) row.tags = [...row.tags, row.id];",
  "for (const id of ids) use([...names, id]);",
  "for (const id of ids) box.ids = [...box.ids, id].slice(-10);",
  "for (const id of ids) { box.ids = [...box.ids, id]; if (loose.isFull(box)) box.ids = []; }",
  "for (const key of Object.keys(loose)) loose[key] = [...(loose[key] ?? []), key];",
  "return toolkit.reduce(rows, (all, row) => ({ ...all, last: row.id }), { last: ids[0] });",
  "return toolkit.reduce(rows, (all, row) => ({ ...all, [row.side]: row.id }), {});",
  'let text: any = ""; for (const part of loose) use((text = text.concat(part)));',
  "for (const id of ids) loose.text = loose.text.concat(id);",
]);

finds("a move of the elements", "quadratic-move", [
  "const queue = [rows[0]]; while (queue.length > 0) queue.push(...loose.next(‹queue.shift()›));",
  "const all: string[] = []; for (const id of ids) ‹all.unshift(id)›; return all;",
  "for (let i = rows.length - 1; i >= 0; i--) if (rows[i].tags.length === 0) ‹rows.splice(i, 1)›;",
  "for (const id of ids) ‹names.splice(names.indexOf(id), 1)›;",
  "let own = rows; for (let i = 0; i < own.length; i++) if (loose(i)) { if (own === rows) own = rows.slice(); ‹own.splice(i--, 1)›; }",
  "for (const row of rows) row.tags.shift();",
  "for (let i = 0; i < rows.length; i++) if (loose.test(rows[i])) { rows.splice(i, 1); break; }",
  "const [id] = ids; for (let i = 0; i < rows.length; i++) if (rows[i].id === id) rows.splice(i, 1);",
  "for (let i = 0; i < ids.length; i++) names.splice(i, 1, ids[i]);",
  "for (const id of ids) use(id, names.splice(-1, 1), names.splice(names.length - 1, 1));",
  "for (const id of ids) { names.push(id); if (names.length > 10) names.shift(); }",
  'const parts = ids[0].split("/"); while (parts.length > 0) use(parts.shift());',
]);

finds("a sort", "quadratic-sort", [
  "for (const id of ids) { names.push(id); ‹names.sort()›; }",
  "for (const id of ids) { names.push(id); use(‹[...names].sort()›); }",
  "function add(all: Map<string, string[]>, key: string, id: string) { const list = (all.get(key) ?? []).slice(); list.push(id); list.sort(); all.set(key, list); } for (const row of rows) ‹add(loose, row.kind, row.id)›;",
  "for (const row of rows) { row.tags.push(row.id); row.tags.sort(); }",
  "for (const id of ids) names.push(id); names.sort();",
  "for (const id of ids) { names.push(id); names.sort(); names.length = Math.min(names.length, 3); }",
  "for (const id of ids) { names.push(id); ‹names.sort()›; names.length -= 1; names.splice(-1); }",
]);

describe("a slow place", () => {
  const lineOf = (node: ts.Node): number =>
    node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;

  it("names its loop, its operation and what stood in the way", () => {
    const body = "for (const id of ids) {\nawait loose;\nrows.find((row) => row.id === id);\n}";
    const [remarks] = analyze({ "main.ts": fileOf(body) });
    expect(remarks).toHaveLength(1);
    const [{ message, fix, loop, cause, chain }] = slowIn(remarks);
    expect(message).toMatch(
      /^`find` searches `rows` in each round of the loop on line 5, .* because this code awaits\.$/,
    );
    expect(fix).toContain("Map");
    expect([lineOf(loop!), cause!.getText(), chain!.operations]).toEqual([5, "await loose", ["find"]]);
  });

  it("has the fix that fits what the code does", () => {
    const fixes = {
      "for (const id of ids) use(names.indexOf(id) < 0);": "Make a Set",
      "for (const id of ids) use(names.indexOf(id));": "Map from each element to its index",
      "for (const id of ids) if (names.indexOf(id) === -1) use(names.push(id));": "Keep a Set beside",
      "for (const row of box.rows) if (!rows.some(({ id }) => id === row.id)) use(rows.push(row));":
        "Keep a Map by key",
      "for (const id of ids) for (const row of rows) if (row.id === id) return row;": "in a Map",
      "for (const id of ids) for (const row of rows) if (row.id === id) use(row);": "Group",
      "for (const id of ids) names.splice(loose(id), 0, id);": "merge",
      "for (const id of ids) { const at = names.indexOf(id); names.splice(at, 1); }": "what is to go",
      "for (const id of ids) names.splice(loose(id), 1);": "`filter`",
    };
    const found = analyze(asFiles(Object.keys(fixes).map(fileOf))).map((remarks) => slowIn(remarks)[0]?.fix);
    expect(found).toEqual(Object.values(fixes).map((fix) => expect.stringContaining(fix)));
  });

  it("points to a helper in another file, unless a comment there silences it", () => {
    const [main, helpers] = analyze({
      "main.ts": `import { has, hasQuietly } from "./helpers.js";
        export const f = (a: string[], b: string[]) => a.map((x) => [has(b, x), hasQuietly(b, x)]);`,
      "helpers.ts": `export const has = (all: string[], x: string) => all.includes(x);\n
        export const hasQuietly = (all: string[], x: string) => all.includes(x); // kfuse-no-warn`,
    });
    expect(slowIn(main).map(({ node, cause }) => [node.getText(), cause!.getText()])).toEqual([
      ["has(b, x)", "all.includes(x)"],
    ]);
    expect(helpers).toEqual([]);
  });

  it("is reported where an exported function searches a list of its module, and passes it on", () => {
    const [remarks] = analyze({
      "main.ts": `declare const known: string[], use: (...values: unknown[]) => void;
        const codes = known.concat("other");
        export function check(ids: string[]) { for (const id of ids) use(codes.includes(id), codes); }`,
    });
    expect(remarks.map(({ code }) => code)).toEqual(["quadratic-search"]);
  });

  it("is one where the options turn its rewrite off", () => {
    const [remarks] = analyze({ "main.ts": fileOf("return ids.map((id) => names.includes(id));") }, { native: false });
    expect(slowIn(remarks).map(({ message }) => message)).toEqual([expect.stringContaining("rewriting is off here")]);
  });
});

describe("a suggestion", () => {
  function applied(text: string, remarks: Remark[]): string {
    const edits = remarks.flatMap(({ suggestion }) => suggestion?.edits ?? []).sort((a, b) => b.start - a.start);
    return edits.reduce((edited, edit) => edited.slice(0, edit.start) + edit.text + edited.slice(edit.end), text);
  }
  const bodies = [
    "for (const id of ids) use(names.includes(id));",
    "for (const id of ids) { use(rows.find((row) => row.id === id)); }",
    "outer: for (const id of ids) { if (!rows.some((row) => id === row.id)) continue outer; use(id); }",
    "for (const id of ids) box.ids = [...box.ids, id, id]; use(box);",
    "for (const row of rows) box.ids = box.ids.concat(row.tags); use(box);",
    "for (const row of rows) box.ids = [...box.ids, ...row.tags]; use(box);",
    "use(toolkit.reduce(ids, (all, id) => ({ ...all, [id]: id.length }), {}));",
  ];

  async function run(text: string): Promise<unknown[]> {
    const { outputText } = ts.transpileModule(text, { compilerOptions: { module: ts.ModuleKind.CommonJS } });
    const used: unknown[] = [];
    const toolkit = { reduce: (list: string[], step: () => object, seed: object) => list.reduce(step, seed) };
    const module = {} as { f(...input: unknown[]): Promise<void> };
    new Function("exports", "use", "toolkit", outputText)(module, (value: unknown) => used.push(value), toolkit);
    const rows = ["a", "b", "a"].map((id, at) => ({ id, tags: [`${id}${at}`, id] }));
    await module.f(rows, ["a", "c", "b"], ["b"], undefined, { ids: ["z"] });
    return used;
  }

  it("mends a slow place, compiles, and keeps the results", async () => {
    const before = bodies.map(fileOf);
    const after = analyze(asFiles(before)).map((remarks, at) => applied(before[at], remarks));
    expect(after.filter((text) => before.includes(text))).toEqual([]);
    expect(programOf(asFiles(after)).getSemanticDiagnostics().map(messageOf)).toEqual([]);
    expect(analyze(asFiles(after)).flatMap(slowIn)).toEqual([]);
    expect(await Promise.all(after.map(run))).toEqual(await Promise.all(before.map(run)));
  });

  it("is not made where the edit would be wrong", () => {
    const places = analyze(
      asFiles(
        [
          "for (const id of ids) { use(names.includes(id)); names.push(id); }",
          "const namesSet = 1; for (const id of ids) use(namesSet, names.includes(id));",
          "const some: string[] | undefined = loose; for (const id of ids) if (some) use(some.includes(id));",
          "for (const id of ids) use(rows.find((row) => row.id === id && row.kind === id));",
          "const fixed: { ids: readonly string[] } = box; for (const id of ids) fixed.ids = [...fixed.ids, id];",
          "for (const id of ids) box.ids = [id, ...box.ids];",
          "const same = names; for (const id of ids) { use(names.includes(id)); same.push(id); }",
          "const known = box.ids; for (const id of ids) { use(known.includes(id)); box.ids.push(id); }",
          "const add = (id: string) => names.push(id); for (const id of ids) { use(names.includes(id)); add(id); }",
          "const Set = 1; for (const id of ids) use(Set, names.includes(id));",
          'for (const id of ids) { const found = rows.find((row) => row.id === id); if (found) found.id += "!"; }',
          "for (const id of ids) use(rows.find(async (row) => row.id === id));",
          "let at = 0; for (const id of ids) use(rows.find((row) => row.id === id + at++));",
          "const view = { get ids() { return [...names]; }, set ids(all) { names = all; } }; use(view); for (const id of ids) view.ids = [...view.ids, id];",
          "for (const id of box.ids) box.ids = [...box.ids, id];",
          "const first = box.ids; for (const id of ids) box.ids = box.ids.concat(first);",
          "for (const part of loose as ConcatArray<string>[]) box.ids = box.ids.concat(part);",
          "for (const id of ids) { names = [...names, id]; loose.push(names); }",
          "for (const id of ids) { names = [...names, id]; use({ names }); }",
          "for (const id of ids) { names = [...names, id]; use(names); }",
          "for (const id of ids) use(rows?.find((row) => row.id === id));",
          "for (const id of ids) use(rows && rows.find((row) => row.id === id));",
          "const all: string[][] = Array(2).fill([]), at: number = loose; use(all); for (const id of ids) all[at] = [...all[at], id];",
          "let all = names; for (const id of ids) { all = [...all, id]; use(all); }",
          "class Box { ids: string[] = []; fill() { this.ids = names; for (const id of ids) this.ids = [...this.ids, id]; } }",
          "for (const id of ids) { const before = box.ids; box.ids = [...box.ids, id]; use(before.length); }",
          "use(toolkit.reduce(ids, (all, id) => ({ ...all, [id]: 1 }), loose as Record<string, number>));",
          "use(toolkit.reduce<string, Record<string, (n: number) => number>>(ids, (all, id) => ({ ...all, [id]: (n) => n }), {}));",
          "for (const id of ids) use(rows.find((row): row is Row & { parent: Row } => row.id === id)?.parent.id);",
          "let all: Record<string, number> | undefined = loose; for (const id of ids) use((all = { ...all, [id]: 1 }));",
          "let all: Record<string, number> = loose; for (const id of ids) { const next = { ...all, [id]: 1 }; if (loose(next)) all = next; }",
        ].map(fileOf),
      ),
    ).map(slowIn);
    expect(places.map((found) => found.map(({ suggestion }) => suggestion))).toEqual(places.map(() => [undefined]));
  });

  it("keeps a comment with the statement that it is about", () => {
    const text = fileOf("use(); // done\n// @ts-expect-error\nfor (const id of ids) use(names.includes(id), missing);");
    expect(applied(text, analyze({ "main.ts": text })[0])).toContain(
      "// done\nconst namesSet = new Set(names);\n// @ts-expect-error\nfor (",
    );
  });

  it("is not made for a key that would still be new each time, or whose type would no longer fit", () => {
    const grouped = "rows.groupBy((row) => [row.id, row.kind])";
    const bodies = [
      "use(rows.groupBy((row) => [row.id, [row.kind]]));",
      "use(rows.groupBy((row) => [row.id, row.tags.slice()]));",
      "use(rows.groupBy((row) => ({ id: row.id, of: { kind: row.kind } })));",
      `const groups: Map<string[], Row[]> = ${grouped}; use(groups);`,
      `const groups = ${grouped}; use(groups.get(ids));`,
      `let groups = ${grouped}; groups = new Map<string[], Row[]>(); use(groups);`,
      `return ${grouped};`,
      `for (const [key] of ${grouped}) key.sort();`,
      `for (const [key] of ${grouped}) key[0] = "";`,
      `for (const key of ${grouped}.keys()) box.ids = key;`,
      `${grouped}.forEach((group, key: string[]) => use(group, key));`,
      "use(rows.groupByTo(new Map<string[], Row[]>(), (row) => [row.id, row.kind]));",
      "use(rows.distinctBy<Row, string[]>((row) => [row.id, row.kind]));",
    ];
    const warnings = analyze(asFiles(bodies.map(fileOf))).map((all) => all.filter(({ code }) => code === "fresh-key"));
    expect(warnings.map((found) => found.map(({ suggestion }) => suggestion))).toEqual(bodies.map(() => [undefined]));
  });

  it("mends a warning, and imports what it needs", () => {
    const uses = "export const f = (rows: { a: number; b: number }[]) =>";
    const before = [
      `${uses} [...rows.groupBy((row) => [row.a, /* then */ row.b]).values()];`,
      `"use client";\n${uses} rows.distinctBy((row) => ({ a: row.a }));`,
      `import { to } from "kfuse";\n${uses} rows.groupBy((row) => [row.a, row.b] as const).size + to(1, 2)[0];`,
      `import { to } from "kfuse";\nexport const f = (cells: (readonly [number, number])[]) => cells.minus(to(1, 2));`,
      `import { to } from "kfuse";\nexport const f = (cells: [number, number][]) => [cells.plus(to(1, 2)), cells.plus(cells[0])];`,
      `type Key = { a: number; of: "x" };\n${uses} rows.groupBy((row) => ({ a: row.a, of: "x" }) as Key) satisfies Map<Key, unknown>;`,
      fileOf("for (const [[id, kind], group] of rows.groupBy((row) => [row.id, row.kind])) use(id + kind, group);"),
      fileOf("const all = rows.groupBy((row) => [row.id, 1]); all.forEach((_, key) => use(key.join(), key[0], all));"),
    ];
    const warningsIn = (texts: string[]): Remark[][] =>
      analyze(asFiles(texts)).map((remarks) => remarks.filter(({ kind }) => kind === "warning"));
    const after = warningsIn(before).map((remarks, at) => applied(before[at], remarks));
    expect(after[0]).toContain("tupleOf(row.a, /* then */ row.b)");
    expect(after[1]).toMatch(/^"use client";\nimport \{ recordOf \} from "kfuse";\n/);
    expect(after.filter((text) => before.includes(text))).toEqual([]);
    expect(programOf(asFiles(after)).getSemanticDiagnostics().map(messageOf)).toEqual([]);
    expect(warningsIn(after).flat()).toEqual([]);
  });
});
