import { createRequire } from "node:module";
import { dirname } from "node:path";
import { isAtLeast, needsNode, readSource } from "@kfuse/project";
import { mayHaveChains } from "@kfuse/transformer";
import { isTypeScript } from "./core/files.js";
import { parsePluginOptions, type PluginOptions } from "./options.js";
import { countsCoverage } from "./runners/bun-coverage.js";
import { isUsersJavaScript } from "./runners/node.js";
import { RemoteRunner } from "./runners/remote.js";
import { Runner } from "./runners/runner.js";
import { isUnderTest } from "./runners/testing.js";
import { asWritten, withMarkedTextImports } from "./runners/text-imports.js";
import { checkVersion } from "./versions.js";

declare const Bun: { resolveSync(specifier: string, folder: string): string };

interface Loaded {
  contents: string;
  loader?: "ts" | "tsx";
}

interface Request {
  /** At run time it comes with its query. */
  readonly path: string;
  /** The query, in the bundler. */
  readonly suffix?: string;
}

type Answer = Loaded | undefined;

/** The part of Bun's plugin builder that kfuse uses. */
interface Builder {
  /** Only the bundler has it. */
  readonly config?: object;
  onLoad(constraints: { filter: RegExp }, load: (request: Request) => Answer | Promise<Answer>): unknown;
}

export interface BunPlugin {
  name: string;
  setup(builder: Builder): void;
}

const typeScript = new RegExp(String.raw`\.(?:[cm]?ts|tsx)(?:\?(?!.*${asWritten}$).*)?$`);
const ownJavaScript = /^(?!.*[/\\]node_modules[/\\]).*\.(?:[cm]?js|jsx)$/;

const withoutQuery = (path: string): string => path.replace(/(\.(?:[cm]?ts|tsx))\?.*$/, "$1");

function resolved(specifier: string, importer: string): string | undefined {
  try {
    return withoutQuery(Bun.resolveSync(specifier, dirname(importer)));
  } catch {
    return undefined;
  }
}

/** Bun watches only the files that it has read by itself, so it is made to read this one as text. */
function watch(path: string): void {
  const load = createRequire(__filename) as (name: string, attributes: object) => unknown;
  load(`${path}?${asWritten}`, { type: "text" });
}

/** The Bun plugin, for `Bun.build` and for `Bun.plugin`: `plugins: [kfuse()]`. */
export default function kfuse(options?: PluginOptions): BunPlugin {
  const checked = parsePluginOptions(options);
  return {
    name: "kfuse",
    setup(builder) {
      const version = process.versions.bun ?? "";
      checkVersion("Bun", version);
      const isBundler = builder.config !== undefined;
      const canDecline = isBundler || isAtLeast(version, "1.5");
      const hasQueries = isAtLeast(version, isBundler ? "1.5" : "1.3");
      if (!isBundler && !hasQueries && process.execArgv.some((flag) => flag === "--watch" || flag === "--hot"))
        console.warn(`kfuse: --watch and --hot need Bun 1.3 or later to see your imports, but this is ${version}.`);
      const mockable = !isBundler && isUnderTest();
      const place = { mockable, measured: mockable && countsCoverage() };
      const runner = needsNode(process.cwd()) ? new RemoteRunner(checked, place) : new Runner(checked, place, resolved);

      const isTaken = (path: string | undefined): boolean =>
        path !== undefined && isTypeScript(path) && (!canDecline || mayHaveChains(readSource(path) ?? ""));
      const marked = (code: string, path: string): string | undefined =>
        hasQueries ? withMarkedTextImports(code, path, (specifier) => isTaken(resolved(specifier, path))) : undefined;

      builder.onLoad({ filter: typeScript }, (request) => {
        if (request.suffix?.endsWith(asWritten)) return undefined;
        const path = withoutQuery(request.path);
        const text = readSource(path) ?? "";
        const answer = (fused?: string): Answer => {
          const contents = marked(fused ?? text, path) ?? fused ?? (canDecline ? undefined : text);
          if (contents === undefined) return undefined;
          // Bun picks a loader by the extension, unless a query hides that. Up to 1.2, its runtime misreads "ts".
          return path === request.path ? { contents } : { contents, loader: path.endsWith("x") ? "tsx" : "ts" };
        };
        // This comes first, so that a file with an error is watched too.
        if (!isBundler && hasQueries) watch(path);
        const fused = mayHaveChains(text) ? runner.sourceOnItsLines(path, text) : undefined;
        return fused instanceof Promise ? fused.then(answer) : answer(fused);
      });
      if (!canDecline || !hasQueries) return;
      builder.onLoad({ filter: ownJavaScript }, ({ path }) => {
        const text = readSource(path) ?? "";
        const answer = (fused?: string): Answer => {
          const contents = marked(fused ?? text, path) ?? fused;
          if (contents !== undefined && !isBundler) watch(path);
          return contents === undefined ? undefined : { contents };
        };
        const fused = isUsersJavaScript(path) && mayHaveChains(text) ? runner.sourceOnItsLines(path, text) : undefined;
        return fused instanceof Promise ? fused.then(answer) : answer(fused);
      });
    },
  };
}
