// Bun does not tell a plugin that a file is wanted as text, and would take the plugin's code for that text. So in
//
//   import source from "./report.ts" with { type: "text" };
//
// the name becomes "./report.ts?as-written", which Bun reads from disk without asking the plugin.
import MagicString from "magic-string";
import { nodesOf, parseSource, type Parsed, type Span } from "./syntax.js";

type Statement = Parsed["program"]["body"][number];
type Expression = Extract<Statement, { type: "ExpressionStatement" }>["expression"];
type Literal = Extract<Expression, { type: "StringLiteral" }>;

export const asWritten = "as-written";

const mayAskForText = /\btype["']?\s*:\s*["'](?:text|file)["']/;

/** Whether there is a `type: "text"` or a `type: "file"` among an import's attributes or options. */
function asksForText(nodes: readonly unknown[]): boolean {
  return nodes.some((node) => {
    const { properties, key, value } = node as {
      properties?: unknown[];
      key?: { name?: string; value?: string };
      value?: { value?: unknown };
    };
    if (properties) return asksForText(properties);
    if ((key?.name ?? key?.value) === "type") return value?.value === "text" || value?.value === "file";
    return value !== undefined && asksForText([value]);
  });
}

function textImportAt(span: Span): Literal | undefined {
  const node = span as Statement | Expression;
  if (node.type === "ImportDeclaration" || node.type === "ExportNamedDeclaration")
    return asksForText(node.attributes ?? []) ? (node.source ?? undefined) : undefined;
  if (node.type !== "CallExpression") return undefined;
  const { callee } = node;
  const [name, ...options] = node.arguments;
  const imports = callee.type === "Import" || (callee.type === "Identifier" && callee.name === "require");
  return imports && name?.type === "StringLiteral" && asksForText(options) ? name : undefined;
}

/** The code with the text imports marked for which `isTaken` holds. Nothing if there is none. */
export function withMarkedTextImports(
  code: string,
  path: string,
  isTaken: (specifier: string) => boolean,
): string | undefined {
  const parsed = mayAskForText.test(code) ? parseSource(code, path) : undefined;
  if (!parsed) return undefined;
  const edited = new MagicString(code);
  for (const [node] of nodesOf(parsed)) {
    const name = textImportAt(node);
    if (!name || !isTaken(name.value)) continue;
    edited.appendLeft((name as Span).end - 1, (name.value.includes("?") ? "&" : "?") + asWritten);
  }
  return edited.hasChanged() ? edited.toString() : undefined;
}
