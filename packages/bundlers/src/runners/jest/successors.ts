// Jest gives a file to the first transform whose pattern fits. The successor is the one it would pick without kfuse's.
import { createRequire } from "node:module";
import { ProjectError } from "@kfuse/project";
import type { Request, TransformEntry, Transformer } from "./protocol.js";

export interface Successor {
  readonly path: string;
  readonly transformer: Transformer;
  /** The request with the successor's own options in it. */
  readonly request: Request;
}

interface Exported extends Transformer {
  readonly __esModule?: boolean;
  readonly default?: Exported;
  readonly createTransformer?: (options: unknown) => Transformer | Promise<Transformer>;
}

const load = createRequire(__filename);

function exportOf(path: string): Exported {
  const exported = load(path) as Exported;
  return (exported.__esModule && exported.default) || exported;
}

export class Successors {
  private readonly made = new Map<string, Transformer | Promise<Transformer>>();

  /** `own` is the function that `kfuse/jest` exports. */
  constructor(private readonly own: unknown) {}

  of(path: string, request: Request): Successor | undefined {
    const entry = this.entryFor(path, request);
    if (!entry) return undefined;
    const [, module, transformerConfig = {}] = entry;
    const transformer = this.transformerOf(entry);
    if (transformer instanceof Promise) {
      throw new ProjectError(
        `the Jest transform ${module} is created asynchronously, so kfuse/jest cannot hand it ${path}. Take kfuse/jest out of this config, and put "kfuse/extensions" in setupFiles.`,
      );
    }
    return { path: module, transformer, request: { ...request, transformerConfig } };
  }

  /** As `of`, where Jest can wait. */
  async awaited(path: string, request: Request): Promise<Successor | undefined> {
    const entry = this.entryFor(path, request);
    if (entry) this.made.set(entry[0], await this.transformerOf(entry));
    return this.of(path, request);
  }

  private entryFor(path: string, { config }: Request): TransformEntry | undefined {
    const isOwn = (module: string): boolean => exportOf(module).createTransformer === this.own;
    return config.transform?.find(([pattern, module]) => new RegExp(pattern).test(path) && !isOwn(module));
  }

  private transformerOf([pattern, module, options = {}]: TransformEntry): Transformer | Promise<Transformer> {
    const exported = exportOf(module);
    const transformer = this.made.get(pattern) ?? exported.createTransformer?.(options) ?? exported;
    this.made.set(pattern, transformer);
    return transformer;
  }
}
