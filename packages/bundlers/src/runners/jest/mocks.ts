// Jest leaves it to a transform to move `jest.mock` above the imports.
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import MagicString from "magic-string";
import type { Output, SourceMap } from "../../core/result.js";
import { parse, type Parsed } from "../syntax.js";

type Statement = Parsed["program"]["body"][number];
type Expression = Extract<Statement, { type: "ExpressionStatement" }>["expression"];

const hoisted = ["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"];
const mentionsHoisted = new RegExp(`\\.(?:${hoisted.join("|")})\\(`);

/** What a row of those calls starts from: `jest`, or `globals_1.jest` where it is imported. */
function receiverOf(node: Expression): Expression | undefined {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  const { object, property } = node.callee;
  if (property.type !== "Identifier" || !hoisted.includes(property.name)) return undefined;
  return object.type === "CallExpression" ? receiverOf(object) : (object as Expression);
}

/** CommonJS with the top-level calls that must come before any `require` moved there. */
export function withHoistedMocks(script: Output): Output {
  const { code } = script;
  if (!mentionsHoisted.test(code)) return script;
  const textOf = (node: Statement | Expression): string => code.slice(node.start!, node.end!);
  const isMock = (statement: Statement): boolean => {
    const receiver = statement.type === "ExpressionStatement" && receiverOf(statement.expression);
    return Boolean(receiver && /^(?:[\w$]+\.)?jest$/.test(textOf(receiver)));
  };
  const isJestImport = (statement: Statement): boolean =>
    statement.type === "VariableDeclaration" &&
    /^\w+ [\w$]+ = [\w$.(]*require\("@jest\/globals"\)/.test(textOf(statement));

  const { body } = parse(code).program;
  const moved = [...body.filter(isJestImport), ...body.filter(isMock)];
  const firstImport = body.find((statement) => !moved.includes(statement) && /\brequire\(/.test(textOf(statement)));
  if (!firstImport) return script;
  const edited = new MagicString(code);
  for (const { start, end } of moved) if (start! > firstImport.start!) edited.move(start!, end!, firstImport.start!);
  const map = remapping([edited.generateDecodedMap({ hires: "boundary" }), script.map] as SourceMapInput[], () => null);
  return { code: edited.toString(), map: { ...map } as SourceMap };
}
