import { ProjectError } from "@kfuse/project";
import type { Output } from "../../core/result.js";
import type { PluginOptions } from "../../options.js";
import { hash } from "../../core/disk-cache.js";
import { Runner } from "../runner.js";
import { checkAutomock } from "./automock.js";
import { handOver } from "./handover.js";
import { withHoistedMocks } from "./mocks.js";
import type { Request, Transformed, Transformer } from "./protocol.js";
import type { Successor, Successors } from "./successors.js";

const withoutMark = (text: string): string => text.replace(/^\uFEFF/, "");

function compiledBy({ transformer, request, path: module }: Successor, text: string, path: string): Transformed {
  if (transformer.process) return transformer.process(text, path, request);
  throw new ProjectError(
    `the Jest transform ${module} has no \`process\`, so ${path} can be imported but not required.`,
  );
}

async function awaitedFrom(successor: Successor, text: string, path: string): Promise<Transformed> {
  return successor.transformer.processAsync?.(text, path, successor.request) ?? compiledBy(successor, text, path);
}

/** Fuses a file. Its successor then compiles it, and where it has none, kfuse does. */
export class FusingTransformer implements Transformer {
  /** Jest reads this right after each file, so it speaks for the transform that compiled the last one. */
  canInstrument = false;
  /** By whether coverage is counted. */
  private readonly runners = new Map<boolean, Runner>();

  constructor(
    private readonly options: PluginOptions,
    private readonly successors: Successors | undefined,
  ) {}

  getCacheKey(text: string, path: string, request: Request): string {
    const successor = this.successors?.of(path, request);
    const theirs = successor?.transformer.getCacheKey?.(text, path, successor.request);
    // kfuse's result depends on other files, so it is its own key.
    const ours = successor ? this.fused(text, path, request) : this.compiledAlone(text, path, request);
    return hash(theirs, ours, text, path, request.configString, request.instrument, request.supportsStaticESM);
  }

  async getCacheKeyAsync(text: string, path: string, request: Request): Promise<string> {
    const successor = await this.successors?.awaited(path, request);
    if (!successor?.transformer.getCacheKeyAsync) return this.getCacheKey(text, path, request);
    const theirs = await successor.transformer.getCacheKeyAsync(text, path, successor.request);
    return hash(theirs, this.fused(text, path, request));
  }

  process(text: string, path: string, request: Request): Transformed {
    const successor = this.successors?.of(path, request);
    this.canInstrument = successor?.transformer.canInstrument ?? false;
    if (!successor) return this.processAlone(text, path, request);
    const fused = this.fused(text, path, request);
    if (!fused) return compiledBy(successor, text, path);

    const handover = handOver(successor, fused, withoutMark(text));
    if (handover.needsOriginal) compiledBy(successor, text, path);
    const compiled = compiledBy(successor, handover.text, path);
    if (handover.needsOriginal) compiledBy(successor, text, path);
    return handover.finish(compiled);
  }

  async processAsync(text: string, path: string, request: Request): Promise<Transformed> {
    const successor = await this.successors?.awaited(path, request);
    if (!successor) return this.process(text, path, request);
    const fused = this.fused(text, path, request);
    const handover = fused && handOver(successor, fused, withoutMark(text));
    // All start at once, so that no other file is compiled between them.
    const [, compiled] = await Promise.all([
      handover?.needsOriginal && awaitedFrom(successor, text, path),
      awaitedFrom(successor, handover?.text ?? text, path),
      handover?.needsOriginal && awaitedFrom(successor, text, path),
    ]);
    this.canInstrument = successor.transformer.canInstrument ?? false;
    return handover?.finish(compiled) ?? compiled;
  }

  private runnerFor({ config, collectCoverage: measured = false }: Request): Runner {
    const runner =
      this.runners.get(measured) ?? new Runner(this.options, { root: config.rootDir, measured, mockable: true });
    this.runners.set(measured, runner);
    return runner;
  }

  private fused(text: string, path: string, request: Request): Output | undefined {
    const fused = this.runnerFor(request).fusedSource(path, withoutMark(text));
    if (fused) checkAutomock(request.config, fused.code);
    return fused;
  }

  private compiledAlone(text: string, path: string, request: Request): Output {
    const form = { format: request.supportsStaticESM ? "module" : "commonjs", requiresOnly: true } as const;
    const { code, map } = this.runnerFor(request).script(path, withoutMark(text), form);
    checkAutomock(request.config, code);
    return { code, map };
  }

  private processAlone(text: string, path: string, request: Request): Transformed {
    const compiled = this.compiledAlone(text, path, request);
    return request.supportsStaticESM ? compiled : withHoistedMocks(compiled);
  }
}
