// The part of Jest's interface for transforms that kfuse uses.

/** One member of a config's `transform`, with the module's path resolved. */
export type TransformEntry = readonly [pattern: string, path: string, options?: unknown];

/** What Jest tells a transform about a file. */
export interface Request {
  readonly config: {
    readonly rootDir: string;
    readonly transform?: readonly TransformEntry[];
    readonly automock?: boolean;
    readonly unmockedModulePathPatterns?: readonly string[];
  };
  readonly configString: string;
  readonly transformerConfig?: unknown;
  readonly instrument: boolean;
  readonly collectCoverage?: boolean;
  readonly supportsStaticESM?: boolean;
}

export interface Transformed {
  readonly code: string;
  /** Without one, Jest looks for a map inside the code. */
  readonly map?: object | string | null;
}

type Step<Result> = (text: string, path: string, request: Request) => Result;

export interface Transformer {
  /** Whether it adds the counters for coverage by itself. */
  readonly canInstrument?: boolean;
  readonly getCacheKey?: Step<string>;
  readonly getCacheKeyAsync?: Step<Promise<string>>;
  readonly process?: Step<Transformed>;
  readonly processAsync?: Step<Promise<Transformed>>;
}
