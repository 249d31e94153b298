import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchProject, tsconfig } from "../../../test/support/scratch-project.js";

/** Builds as Nest's CLI does: incrementally, with its own transformer for import paths ahead of the plugins. */
const nestBuild = `const ts = require("typescript");
const { options, fileNames } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", undefined, ts.sys);
const builder = ts.createIncrementalProgram({ rootNames: fileNames, options });
const paths = (context) => (file) => {
  const visit = (node) =>
    ts.isStringLiteral(node) && node.text === "@/helper"
      ? ts.factory.createStringLiteral("./helper.js")
      : ts.visitEachChild(node, visit, context);
  return visit(file);
};
const before = [paths, require("kfuse/transformer").before({}, builder.getProgram())];
const { diagnostics } = builder.emit(undefined, undefined, undefined, undefined, { before });
console.log(diagnostics.map(({ code }) => code).join());
`;

const service = `import { isBig } from "@/helper";
Object.assign(Reflect, { metadata: (key: string, value: unknown) => (target: object) => void Reflect.set(target, key, value) });
const Injectable: ClassDecorator = () => {};
@Injectable
export class Service {
  constructor(readonly started: Date) {}
  run = () => [1, 2, 3].filter((n) => isBig(n)).first();
}
`;
const counting = "export const seen: number[] = [];\nexport function isBig(n: number): boolean { BODY return n > 1; }";

test("under Nest's CLI, chains are fused, metadata and paths are kept, and no rebuild is stale", () => {
  const project = scratchProject({
    "package.json": { type: "commonjs" },
    "tsconfig.json": tsconfig({
      module: "nodenext",
      rootDir: "src",
      outDir: "out",
      incremental: true,
      declaration: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      paths: { "@/*": ["./src/*"] },
    }),
    "build.js": nestBuild,
    "run.js": `const { Service } = require("./out/service.js");
      console.log(new Service().run(), require("./out/helper.js").seen.join(), Service["design:paramtypes"][0].name);`,
    "src/service.ts": service,
    "src/helper.ts": counting.replace("BODY", ""),
  });
  const node = (script: string): string => {
    const { stdout, stderr } = spawnSync(process.execPath, [script], { cwd: project.root, encoding: "utf8" });
    return (stdout + stderr).trim();
  };
  expect([node("build.js"), node("run.js")]).toEqual(["", "2  Date"]);
  expect(readFileSync(project.path("out/service.js"), "utf8")).not.toContain("filter");

  project.write({
    "src/helper.ts": counting.replace("BODY", "seen.push(n);"),
    "src/strict.ts": "// kfuse-expect\nexport const n = 1;",
  });
  expect([node("build.js"), node("run.js")]).toEqual(["990003", "2 1,2,3 Date"]);
});
