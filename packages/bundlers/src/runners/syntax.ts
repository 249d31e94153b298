// Reading code that is already compiled or fused. Few files need it, so the parser is loaded on first use.
import { createRequire } from "node:module";
import type * as babel from "@babel/parser";

export type Parsed = ReturnType<typeof babel.parse>;

export interface Span {
  readonly type: unknown;
  readonly start: number;
  readonly end: number;
}

export function parse(code: string, more: babel.ParserOptions = {}): Parsed {
  const parser = createRequire(__filename)("@babel/parser") as typeof babel;
  return parser.parse(code, { sourceType: "module", errorRecovery: true, allowReturnOutsideFunction: true, ...more });
}

/** A file as its author writes it, or nothing where that is beyond the parser. */
export function parseSource(code: string, path: string, more: babel.ParserOptions = {}): Parsed | undefined {
  const plugins: babel.ParserPlugin[] = [
    "typescript",
    "decorators",
    "decoratorAutoAccessors",
    "explicitResourceManagement",
  ];
  try {
    return parse(code, { ...more, plugins: /\.[cm]?ts$/.test(path) ? plugins : [...plugins, "jsx"] });
  } catch {
    return undefined;
  }
}

function isNode(value: unknown): value is Span {
  return typeof (value as Span | null | undefined)?.type === "string";
}

/** Every node, each with its parent, in no fixed order. */
export function* nodesOf({ program }: Parsed): Generator<[node: Span, parent: Span]> {
  const pending = [program as Span];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    for (const node of Object.values(parent).flat().filter(isNode)) {
      yield [node, parent];
      pending.push(node);
    }
  }
}
