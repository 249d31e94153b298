import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync, transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { chromiumPath, withPage } from "../../../test/support/chromium.js";
import { utf16 } from "../../../test/support/scratch-project.js";
import { readProfile } from "../src/profile/read.js";
import { createProject, tsconfig } from "./project.js";

const source = `type Notify = (id: string) => unknown;
export function cold(ids: string[], known: string[], notify: Notify) {
  for (const id of ids) if (known.includes(id)) notify(id);
}
export function hot(ids: string[], known: string[], notify: Notify) {
  let sum = 0;
  for (const id of ids) sum += id.length;
  for (const id of ids) if (known.includes(id)) notify(id);
  return sum;
}
function weigh(id: string, notify: Notify) {
  return notify(id);
}
export function report(ids: string[], notify: Notify) {
  const all = ids.filter((id, _) => notify(id)).map((id, _) => weigh(id, notify));
  hot(ids, ids, notify);
  return all;
}
`;
const main = `import { cold, report } from "./work.js";
const ids = Array.from({ length: 6000 }, (_, i) => "id" + i);
cold(ids.slice(0, 5), ids, String);
report(ids, String);
`;
const project = createProject({ "tsconfig.json": tsconfig(), "src/work.ts": source, "src/main.ts": main });
const bundle = { entryPoints: [project.path("src/main.ts")], bundle: true, format: "esm" } as const;
buildSync({ ...bundle, sourcemap: true, outfile: project.path("out/assets/app.js") });
buildSync({ ...bundle, sourcemap: "inline", minifyWhitespace: true, outfile: project.path("out/small.js") });

/** A stack, as the texts at which its functions start, then the text at which its samples fall, and how many do. */
type Stack = readonly [functions: readonly string[], spot: string, samples: number];

/** What V8 would record of the script. A function that the script lacks is a built-in. */
function recorded(url: string, script: string, stacks: readonly Stack[]) {
  const positionOf = (offset: number) => {
    const lines = script.slice(0, offset).split("\n");
    return { lineNumber: lines.length - 1, columnNumber: lines.at(-1).length };
  };
  const find = (text: string, from = 0) =>
    from + script.slice(from).search(text.replace(/[().]/g, "\\$&").replaceAll(" ", " ?"));
  const nodes = [{ id: 1, parent: undefined, callFrame: { functionName: "(root)" } as object, positionTicks: [] }];
  const [samples, lines, columns] = [[], [], []];
  for (const [functions, spot, count] of stacks) {
    let [node, start] = [nodes[0], 0];
    for (const text of functions) {
      const functionName = /^\w*/.exec(text)[0];
      start = find(text);
      const callFrame =
        start < 0 ? { functionName: text } : { functionName, url, ...positionOf(start + functionName.length) };
      const known = nodes.find(
        (other) => other.parent === node.id && JSON.stringify(other.callFrame) === JSON.stringify(callFrame),
      );
      node = known ?? nodes[nodes.push({ id: nodes.length + 1, parent: node.id, callFrame, positionTicks: [] }) - 1];
    }
    const { lineNumber, columnNumber } =
      start < 0 ? { lineNumber: -1, columnNumber: -1 } : positionOf(find(spot, start));
    node.positionTicks.push({ line: lineNumber + 1, ticks: count });
    samples.push(...Array(count).fill(node.id));
    lines.push(...Array(count).fill(lineNumber + 1));
    columns.push(...Array(count).fill(columnNumber + 1));
  }
  const timeDeltas = samples.map(() => 1000);
  const childrenOf = (id: number) => nodes.filter(({ parent }) => parent === id).map((child) => child.id);
  const chunk = (data: object) => ({ name: "ProfileChunk", pid: 1, id: "0x1", args: { data } });
  return {
    cpuprofile: {
      nodes: nodes.map((node) => ({ ...node, parent: undefined, children: childrenOf(node.id) })),
      samples,
      timeDeltas,
    },
    trace: {
      traceEvents: [
        chunk({ cpuProfile: { nodes: nodes.map((node) => ({ ...node, positionTicks: undefined })) } }),
        chunk({ cpuProfile: { samples }, timeDeltas, lines, columns }),
      ],
    },
  };
}

/** 100 samples of work. */
const stacks: Stack[] = [
  [["cold(ids"], "includes", 1],
  [["report(ids", "hot(ids"], "includes", 50],
  [["report(ids", "hot(ids"], "id.length", 10],
  [["report(ids"], "filter", 4],
  [["report(ids", "(id, _) => notify"], "notify", 3],
  [["report(ids", "(id, _) => weigh", "weigh(id"], "return", 8],
  [["report(ids", "weigh(id", "Some builtin"], "", 5],
  [["(garbage collector)"], "", 19],
  [["(idle)"], "", 400],
];
const built = (path: string, url: string, samples = stacks) =>
  recorded(url, readFileSync(project.path(path), "utf8"), samples);

function explain(profile: object, ...args: string[]): string {
  project.write({ "run.json": JSON.stringify(profile) });
  const run = project.kfuse(["explain", "--profile", "run.json", ...args]);
  expect(run).toMatchObject({ status: 0, stderr: "" });
  return run.stdout;
}

/** Each place with a share, in the order of the JSON: its line, and its share in percent. */
function sharesIn(json: string): string[] {
  const { slow, chains } = JSON.parse(json);
  return [...slow, ...chains]
    .filter(({ share }) => share !== undefined)
    .map(
      ({ line, share, shareIsUpperBound }) => `${line}: ${shareIsUpperBound ? "up to " : ""}${Math.round(share * 100)}`,
    );
}

describe("a place gets the time of its line, its callbacks and what it calls, and no more", () => {
  const exact = ["8: 50", "3: 1", "15: 20"];
  const byFunction = ["8: up to 60", "3: up to 1", "15: 20"];
  const { code: unmapped } = transformSync(source, { loader: "ts", minifyWhitespace: true });
  test.each([
    ["a served bundle", built("out/assets/app.js", "https://shop.invalid/assets/app.js?v=2").cpuprofile, exact],
    [
      "a minified one, in a trace",
      built("out/small.js", pathToFileURL(project.path("out/small.js")).href).trace,
      exact,
    ],
    ["a minified one from another machine", built("out/small.js", "C:\\app\\out\\small.js").cpuprofile, byFunction],
    ["source that ran as it is", built("src/work.ts", project.path("src/work.ts")).cpuprofile, exact],
    [
      "source that was compiled in memory",
      recorded(project.path("src/work.ts"), unmapped, stacks).cpuprofile,
      byFunction,
    ],
  ])("in %s", (_name, profile, shares) => {
    expect(sharesIn(explain(profile, "--json"))).toEqual(shares);
  });
});

test("a function that V8 has inlined keeps its time, and so does kfuse's runtime", () => {
  const script = readFileSync(project.path("out/assets/app.js"), "utf8");
  const { cpuprofile } = recorded(project.path("out/assets/app.js"), script, [
    [["report(ids"], "filter", 10],
    [["report(ids", "sortByKeys"], "", 10],
  ]);
  const [, report, runtime] = cpuprofile.nodes;
  const lineAfter = (name: string, text: string) =>
    script.slice(0, script.indexOf(text, script.indexOf(name))).split("\n").length;
  report.positionTicks = [
    { line: lineAfter("function hot", "includes"), ticks: 7 },
    { line: lineAfter("function hot", "id.length"), ticks: 1 },
    { line: lineAfter("function weigh", "return"), ticks: 2 },
  ];
  runtime.callFrame = { functionName: "sortByKeys", url: "file:///app/node_modules/kfuse/dist/sort.js" };
  expect(sharesIn(explain(cpuprofile, "--json"))).toEqual(["8: 35", "3: 0", "15: 60"]);
});

test("a profile that Node records of kfuse's build has the hot place first", () => {
  const flags = ["--outDir", "dist", "--rootDir", "src", "--sourceMap", "--noEmit", "false"];
  expect(project.kfuse(["build", ...flags]).status).toBe(0);
  spawnSync(process.execPath, ["--cpu-prof", "--cpu-prof-name=node.cpuprofile", "dist/main.js"], { cwd: project.root });
  const [first, second] = JSON.parse(project.kfuse(["explain", "--profile", "node.cpuprofile", "--json"]).stdout).slow;
  expect([first.line, second.line]).toEqual([8, 3]);
  expect(first.share).toBeGreaterThan(second.share);
});

describe("the conclusion", () => {
  const url = "http://localhost/assets/app.js";

  test("says so when the time goes elsewhere, and a place that takes none gets one line", () => {
    const samples: Stack[] = [
      [["hot(ids"], "id.length", 98],
      [["hot(ids"], "includes", 2],
    ];
    const text = explain(built("out/assets/app.js", url, samples).cpuprofile);
    expect(text).toMatch(/^2\.0% {2}src\/work\.ts:8:\d+ {2}slow {2}in hot\n +8 \|/);
    expect(text).toMatch(
      /\n {2}0% {2}src\/work\.ts:3:\d+ +slow {2}in cold\n\nTime: +Collections are not where the time goes\./,
    );
    expect(text).toContain("100%  hot  src/work.ts:5\n");
  });

  test("gives garbage collection's share where a copy has run, and charges it to no place", () => {
    const copying = `export function grow(box: { ids: string[] }, ids: string[]) {
  for (const id of ids) box.ids = [...box.ids, id];
  return ids.length;
}`;
    const copier = createProject({ "tsconfig.json": tsconfig(), "src/grow.ts": copying });
    function reportOn(spot: string) {
      const { cpuprofile } = recorded(copier.path("src/grow.ts"), copying, [
        [["grow(box"], spot, 5],
        [["(garbage collector)"], "", 95],
      ]);
      copier.write({ "run.json": JSON.stringify(cpuprofile) });
      return JSON.parse(copier.kfuse(["explain", "--profile", "run.json", "--json"]).stdout);
    }
    expect(reportOn("box.ids")).toMatchObject({
      slow: [{ share: 0.05 }],
      profile: { code: "garbage", garbageShare: 0.95, message: expect.stringContaining("takes another 95%") },
    });
    expect(reportOn("return").profile).toMatchObject({ code: "elsewhere", garbageShare: 0.95 });
  });

  test("is not misled by a column that, read as an offset, falls on the function", () => {
    const oneLine = `${" ".repeat(source.indexOf("hot("))}hot(ids) includes`;
    const { cpuprofile } = recorded(project.path("src/work.ts"), oneLine, [[["hot(ids"], "includes", 1]]);
    expect(sharesIn(explain(cpuprofile, "--json"))[0]).toBe("8: up to 100");
  });

  test("says so when the profile is of an older build, and matches nothing", () => {
    const older = `\n\n${readFileSync(project.path("out/assets/app.js"), "utf8").replaceAll("function", "/* old */ function")}`;
    const { profile } = JSON.parse(explain(recorded(url, older, stacks).cpuprofile, "--json"));
    expect(profile).toMatchObject({ code: "no-match", share: 0, changed: [url] });
  });
});

test.skipIf(!chromiumPath)("the page has the slow places first, with a bar for each share and a filter", async () => {
  explain(built("out/assets/app.js", "/app/assets/app.js").cpuprofile, "--html", "report.html");
  await withPage(pathToFileURL(project.path("report.html")).href, async (page) => {
    const badges = () => page.locator("article:visible .badge").allInnerTexts();
    expect((await badges()).slice(0, 2)).toEqual(["slow", "slow"]);
    const track = page.locator("article .track").first();
    const [whole, part] = [await track.boundingBox(), await track.locator("span").boundingBox()];
    expect(part.width / whole.width).toBeCloseTo(0.5);
    await page.getByLabel("slow").uncheck();
    expect(await badges()).toEqual(["runtime", "one pass"]);
  });
});

describe("reading", () => {
  const read = (content: string | Buffer) => {
    project.write({ "input.json": content });
    return readProfile(project.path("input.json"));
  };
  const node = (id: number, ...children: number[]) => ({ id, callFrame: { functionName: "f" }, children });
  const { trace } = recorded("a.js", source, stacks);

  test.each([
    ["compressed", gzipSync(JSON.stringify(trace))],
    ["as a bare list", JSON.stringify(trace.traceEvents)],
    ["with a byte-order mark", `\uFEFF${JSON.stringify(trace)}`],
    ["as UTF-16", utf16(JSON.stringify(trace), "le")],
  ])("a trace can be saved %s", (_name, content) => {
    expect(read(content)).toEqual(read(JSON.stringify(trace)));
  });

  test("a profile can be saved as the inspector gives it", () => {
    const profile = { nodes: [node(1, 2), node(2)], samples: [2], timeDeltas: [5] };
    expect(read(JSON.stringify({ profile }))).toEqual(read(JSON.stringify(profile)));
  });

  test("a stack can be deeper than Node's own", () => {
    const nodes = Array.from({ length: 50_000 }, (_, i) => node(i, i + 1));
    const { profile } = JSON.parse(explain({ nodes, samples: [49_999], timeDeltas: [5] }, "--json"));
    expect(profile).toMatchObject({ code: "no-match", hottest: [{ name: "f", share: 1 }] });
  });

  test.each([
    ["", "it is not JSON"],
    ["null", "it has no call tree"],
    ['{ "traceEvents": [null] }', "the trace has no samples of JavaScript"],
    ['{ "nodes": [1, 2] }', "a node lacks its id"],
    [JSON.stringify({ nodes: [node(1)], samples: [] }), "it has no samples"],
    [JSON.stringify({ nodes: [node(1)], samples: [2] }), "a sample belongs to no node"],
    [JSON.stringify({ nodes: [node(1, 2), node(2, 1)], samples: [1] }), "its nodes form no tree"],
  ])("%j is refused", (content, fault) => {
    expect(() => read(content)).toThrow(`input.json is not a CPU profile: ${fault}`);
  });

  test("a second profile is not taken for a source file", () => {
    const { status, stderr } = project.kfuse(["explain", "--profile", "0.cpuprofile", "1.cpuprofile"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("1.cpuprofile is a profile")]);
  });

  test("a refusal is one line, with status 2", () => {
    const run = project.kfuse(["explain", "--profile", "tsconfig.json"]);
    expect(run).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^kfuse: tsconfig\.json is not a CPU profile.*\n$/),
    });
  });
});
