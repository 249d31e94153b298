import type { Output } from "./core/result.js";
import { parsePluginOptions, type PluginOptions } from "./options.js";
import { hash } from "./runners/cache.js";
import { withHoistedMocks } from "./runners/mocks.js";
import { Runner } from "./runners/runner.js";

/** What Jest tells a transform about a file. */
interface Request {
  readonly config: { readonly rootDir: string };
  readonly configString: string;
  readonly instrument: boolean;
  readonly collectCoverage?: boolean;
  readonly supportsStaticESM?: boolean;
}

export interface JestTransformer {
  getCacheKey(text: string, path: string, request: Request): string;
  process(text: string, path: string, request: Request): Output;
}

/** The Jest transform: `transform: { "\\.[cm]?tsx?$": "kfuse/jest" }`. Jest calls this with the options. */
export default function createTransformer(options?: PluginOptions): JestTransformer {
  const checked = parsePluginOptions(options);
  const runners = new Map<boolean, Runner>();

  function compile(text: string, path: string, request: Request): Output {
    const { config, collectCoverage: measured = false, supportsStaticESM } = request;
    const runner = runners.get(measured) ?? new Runner(checked, { root: config.rootDir, measured });
    runners.set(measured, runner);
    const form = { format: supportsStaticESM ? "module" : "commonjs", requiresOnly: true } as const;
    return runner.script(path, text.replace(/^\uFEFF/, ""), form);
  }

  return {
    // The result depends on other files, so it is its own key.
    getCacheKey: (text, path, request) =>
      hash(compile(text, path, request), path, request.configString, request.instrument),
    process(text, path, request) {
      const { code, map } = compile(text, path, request);
      return request.supportsStaticESM ? { code, map } : withHoistedMocks({ code, map });
    },
  };
}
