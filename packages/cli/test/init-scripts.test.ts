// How `init` reads commands: which it edits, which it leaves to the user, and which do not concern it.
import { expect, test } from "vitest";
import type { Files } from "../../../test/support/scratch-project.js";
import { planned } from "./planned.js";

const folders = {
  "api/tsconfig.json": {},
  "api/a.ts": "",
  "checked/tsconfig.json": { compilerOptions: { noEmit: true } },
  "checked/a.ts": "",
  "app/tsconfig.json": { references: [{ path: "../api" }] },
  "app/a.ts": "",
};

function afterInit(scripts: Record<string, string>, files: Files = {}) {
  const { changed, problems } = planned({ "package.json": { scripts }, ...folders, ...files });
  const { "package.json": manifest, ...others } = changed;
  return { scripts: manifest ? JSON.parse(manifest).scripts : scripts, others: Object.keys(others), problems };
}

test.each([
  ["rm -rf dist && tsc && node dist/a.js", "rm -rf dist && kfuse build && node dist/a.js"],
  ["cross-env A=1 tsc -w --project tsconfig.json > log", "cross-env A=1 kfuse build -w --project tsconfig.json > log"],
  ["tsc -b . api --verbose", "kfuse build -b . api --verbose"],
  ["tsc -watch --outDir lib", "kfuse build -watch --outDir lib"],
  ["npx tsc; ./node_modules/.bin/tsc", "kfuse build; kfuse build"],
  ["tsc a.ts --outDir lib", "kfuse build a.ts --outDir lib"],
  ["tsc -p app", "kfuse build --skipReferences -p app"],
  ["tsc -p checked --noEmit false", "kfuse build -p checked --noEmit false"],
  ["cd api && tsc && cd ../checked && tsc", "cd api && kfuse build && cd ../checked && tsc"],
  ["(cd checked && tsc) && tsc", "(cd checked && tsc) && kfuse build"],
  ["pnpm -C api exec tsc", "pnpm -C api exec kfuse build"],
  [
    'concurrently -n a,b "tsc -w" "tsx a.ts"',
    'concurrently -n a,b "kfuse build -w" "tsx --import kfuse/register a.ts"',
  ],
  ["tsx watch a.ts", "tsx watch --import kfuse/register a.ts"],
  ["dotenv -e .env -- tsx api", "dotenv -e .env -- tsx --import kfuse/register api"],
  ["c8 -r lcov tsx --test", "c8 -r lcov tsx --import kfuse/register --test"],
  ["nodemon -e ts --exec 'tsx' a.ts", "nodemon -e ts --exec 'tsx' --import kfuse/register a.ts"],
  ["node --import tsx --test", "node --import tsx --import kfuse/register --test"],
  ["node --env-file .env --watch a.ts", "node --import kfuse/register --env-file .env --watch a.ts"],
])("%s is edited", (go, expected) => {
  expect(afterInit({ go })).toEqual({ scripts: { go: expected }, others: [], problems: [] });
});

test.each([
  "tsc --noEmit && echo tsc",
  "tsc -noemit",
  "tsc --emitDeclarationOnly",
  "tsc -b --clean",
  "node --test",
  "node node_modules/typedoc/bin/typedoc a.ts",
  "node --max-old-space-size=4096 ./node_modules/.bin/eslint a.ts",
  "node docs.js a.ts",
  "json2ts -i a.json -o a.ts",
  "mocha dist/test",
  "esbuild dist/a.js --minify",
  "pnpm -r exec tsc",
  "yarn add tsx",
  "run-s clean tsc",
  "NODE_OPTIONS='--import kfuse/register' tsx a.ts",
])("%s is no concern", (go) => {
  expect(afterInit({ go })).toEqual({ scripts: { go }, others: [], problems: [] });
});

test.each([
  "npm run base -- -p ../api",
  "yarn base -p ../api",
  "pnpm run base -p ../api",
  "node --run base -- -p ../api",
])("the arguments of %s count for the script that gets them", (go) => {
  expect(afterInit({ base: "cd checked && tsc", go }).scripts).toEqual({ base: "cd checked && kfuse build", go });
});

test.each<[string, string, Files?]>([
  ["tsc -p $CONFIG", "init cannot follow"],
  ['cd "$DIR" && tsc', "a folder that init cannot find"],
  ["npx -p typescript@5 tsc", "builds with plain tsc"],
  ["node --stack-size=4000 node_modules/typescript/bin/tsc", "builds with plain tsc"],
  ["retry -- tsc", "builds with plain tsc"],
  ["vue-tsc", "vue-tsc write JavaScript"],
  ["esbuild a.ts --bundle", "kfuse/esbuild"],
  ["swc api -d dist", "runs swc"],
  ["ts-node a.ts", "runs ts-node"],
  ["nodemon a.ts", "runs ts-node"],
  ["node -r ts-node/register api", "with ts-node/register"],
  ["node --import tsx node_modules/knex/bin/cli.js seed:run", "runs knex with tsx"],
  ["webpack", "no config file"],
  ["rollup a.ts", "no config file", { "rollup.config.js": "export default {};" }],
  ["vite build -c made.ts", "the config made.ts"],
  ["mocha", "with tsx", { ".mocharc.yml": "import: tsx" }],
  ["playwright test", "runs playwright", { "playwright.config.ts": "" }],
  ["nodemon", "nodemon.json runs tsx", { "nodemon.json": { exec: "tsx a.ts" } }],
  [
    "sh make.sh",
    "make.sh builds with plain tsc",
    { "make.sh": "# tsx\r\ncd api\r\nif true; then\r\n tsc \\\r\n -d\r\nfi" },
  ],
  ["node make.js", "make.js builds with plain tsc", { "make.js": 'execFileSync("npx", ["tsc", "-p", "api"]);' }],
  ["", "Dockerfile builds with plain tsc", { Dockerfile: "RUN apk add node\nRUN npm ci && npx tsc\n" }],
  ["", "Makefile builds with plain tsc", { Makefile: "tsx:\n\t@npx tsc\n" }],
  ["", "ci.yml builds", { ".github/workflows/ci.yml": "steps:\n  - run: |\n      npm ci\n\n      npx tsc\n  - tsx\n" }],
])("%j is left to the user: %s", (go, problem, files) => {
  expect(afterInit({ go }, files)).toEqual({
    scripts: { go },
    others: [],
    problems: [expect.stringContaining(problem)],
  });
});

test("an unknown program counts if its package is built on a compiler", () => {
  const problemsWith = (dependencies: object): string[] =>
    planned({
      "package.json": { scripts: { build: "pack" }, devDependencies: { packer: "1" } },
      "node_modules/packer/package.json": { bin: { pack: "cli.js" }, dependencies },
    }).problems;
  expect(problemsWith({ esbuild: "*" })).toEqual([expect.stringContaining("runs pack (built on esbuild)")]);
  expect(problemsWith({ glob: "*" })).toEqual([]);
});
