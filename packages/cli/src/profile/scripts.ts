// Matches each script of a profile with the project's files.
import { isInstalled } from "@kfuse/project";
import { groupedBy } from "../groups.js";
import { originsByName } from "./by-name.js";
import { originsByMap, originsInPlace } from "./by-position.js";
import { fileAt, isRuntime, pathIn, PathIndex, scriptsUnder } from "./local-files.js";
import { plainNameOf, type Origin, type Origins } from "./origin.js";
import type { Outline } from "./outline.js";
import type { Frame } from "./read.js";
import { sourceMapOf } from "./source-maps.js";

export interface Matched {
  readonly origins: ReadonlyMap<Frame, Origin>;
  /** The frames of kfuse's runtime. */
  readonly runtime: ReadonlySet<Frame>;
  /** The URLs of the scripts that are built from the project, but not from the code as it is now. */
  readonly changed: readonly string[];
}

const withoutExtension = (path: string): string => path.replace(/\.[cm]?[jt]sx?$/, "");

class Matcher {
  private readonly outlines: ReadonlyMap<string, Outline>;
  private readonly sources: PathIndex;
  private built: PathIndex | undefined;

  constructor(
    outlines: readonly Outline[],
    private readonly folders: readonly string[],
  ) {
    this.outlines = new Map(outlines.map((outline) => [outline.path, outline]));
    this.sources = new PathIndex(this.outlines.keys(), withoutExtension);
  }

  /** The source that a map names. Webpack names it by a URL of its own, and a build on another machine by its path there. */
  private sourceAt(url: string): Outline | undefined {
    const path = fileAt(url) ?? this.sources.endingLike(url)[0];
    return path === undefined ? undefined : this.outlines.get(path);
  }

  private byMap(path: string, frames: readonly Frame[]): Origins | undefined {
    const map = this.outlines.has(path) ? undefined : sourceMapOf(path, (source) => this.outlines.has(source));
    return (
      map &&
      originsByMap(
        map,
        map.resolvedSources.map((url) => this.sourceAt(url)),
        frames,
      )
    );
  }

  private withoutMap(path: string, frames: readonly Frame[]): Origins | undefined {
    const outline = this.outlines.get(path);
    if (!outline) return undefined;
    const inPlace = originsInPlace(outline, frames);
    return inPlace.fits ? inPlace : originsByName(outline, frames);
  }

  /** The first of the files that fits, or else the first that has anything to do with the project. */
  private guess(paths: readonly string[], read: (path: string) => Origins | undefined): Origins | undefined {
    let misfit: Origins | undefined;
    for (const path of paths) {
      const origins = read(path);
      if (!origins || origins.byFrame.size === 0) continue;
      if (origins.fits) return origins;
      misfit ??= origins;
    }
    return misfit;
  }

  originsOf(url: string, frames: readonly Frame[]): Origins | undefined {
    if (url === "" || url.startsWith("node:")) return undefined;
    const path = fileAt(url);
    if (isInstalled(path ?? pathIn(url))) return undefined;
    if (path !== undefined) {
      const own = this.withoutMap(path, frames);
      // The URL is proof enough. Names that the source lacks are those of a compiler's helpers.
      if (own) return { ...own, fits: true };
      if (!/\.[cm]?js$/.test(path)) return undefined;
    }
    const builds =
      path === undefined ? (this.built ??= new PathIndex(scriptsUnder(this.folders))).endingLike(url) : [path];
    const mapped = this.guess(builds, (build) => this.byMap(build, frames));
    if (mapped) return mapped;
    // A file name alone proves little.
    const isNamed = frames.some((frame) => plainNameOf(frame) !== "");
    const sources = this.sources.endingLike(url).filter((source) => isNamed || source.endsWith(pathIn(url)));
    const unmapped = this.guess(sources, (source) => this.withoutMap(source, frames));
    return unmapped?.fits ? unmapped : undefined;
  }
}

/** `folders` are searched for the built files, where a script's URL names no file on this machine. */
export function matchScripts(
  frames: Iterable<Frame>,
  outlines: readonly Outline[],
  folders: readonly string[],
): Matched {
  const matcher = new Matcher(outlines, folders);
  const origins = new Map<Frame, Origin>();
  const runtime = new Set<Frame>();
  const changed: string[] = [];
  for (const [url, inScript] of groupedBy(frames, (frame) => frame.url)) {
    const found = isRuntime(url) ? { byFrame: [], runtime: inScript, fits: true } : matcher.originsOf(url, inScript);
    for (const frame of found?.runtime ?? []) runtime.add(frame);
    if (found?.fits) for (const [frame, origin] of found.byFrame) origins.set(frame, origin);
    else if (found) changed.push(url);
  }
  return { origins, runtime, changed };
}
