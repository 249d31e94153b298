// How each kind of generated syntax is written: pieces of text, with its parts between them.
import type { Js, Moved } from "../../ir/output.js";
import { spellingOf, type Names, type Spelling } from "../names.js";

export type Template = readonly (string | Js)[];

function listed(items: readonly Template[]): Template {
  return items.flatMap((item, position) => (position === 0 ? item : [", ", ...item]));
}

const list = (parts: readonly Js[]): Template => listed(parts.map((part) => [part]));

function unary(operator: string, operand: Js): Template {
  if (operator.startsWith("x")) return [operand, operator.slice(1)];
  return [operator === "typeof" || operator === "await" ? `${operator} ` : operator, operand];
}

function spelled({ name, isCalled, properties = [] }: Spelling): string {
  return [isCalled ? `${name}()` : name, ...properties].join(".");
}

/** In the text, "\n" starts a line at the current indentation. The printer adds the braces of a block. */
export function templateOf(node: Exclude<Js, Moved>, names: Names): Template {
  const { parts } = node;
  const [first, second, third, fourth] = parts as [Js, Js, Js, Js];
  switch (node.kind) {
    case "variable":
    case "global":
    case "runtime":
      return [spelled(spellingOf(names, node))];
    case "literal":
      return [JSON.stringify(node.value)];
    case "this":
      return ["this"];
    case "property":
      return [first, `${node.optional ? "?." : "."}${node.name}`];
    case "element":
      return [first, node.optional ? "?.[" : "[", second, "]"];
    case "binary":
      return [first, node.operator === "," ? ", " : ` ${node.operator} `, second];
    case "unary":
      return unary(node.operator, first);
    case "conditional":
      return [first, " ? ", second, " : ", third];
    case "call":
      return [first, "(", ...list(parts.slice(1)), ")"];
    case "new":
      return ["new ", first, "(", ...list(parts.slice(1)), ")"];
    case "array":
    case "pattern":
      return ["[", ...list(parts), "]"];
    case "object":
      return ["{ ", ...list(parts), " }"];
    case "spread":
      return ["...", first];
    case "arrow":
      return ["(", ...list(parts.slice(0, -1)), ") => ", ...parts.slice(-1)];
    case "record":
      if (parts.length === 0) return ["{}"];
      return ["{ ", ...listed(node.fields.map((field, position) => [`${field}: `, parts[position]!])), " }"];
    case "template":
      return ["`", ...parts.flatMap((part) => ["${", part, "}"]), "`"];
    case "closure":
      return [node.isAsync ? "(async () => " : "(() => ", first, ")()"];
    case "declarations":
      return [`${node.keyword} `, ...list(parts)];
    case "declarator":
      return second ? [first, " = ", second] : [first];
    case "declare":
    case "evaluate":
      return [first, ";"];
    case "return":
    case "throw":
      return [`${node.kind} `, first, ";"];
    case "if":
      return ["if (", first, ") ", second, ...(third ? [second.kind === "block" ? " " : "\n", "else ", third] : [])];
    case "for":
      return ["for (", first, "; ", second, "; ", third, ") ", fourth];
    case "forOf":
      return ["for (", first, " of ", second, ") ", third];
    case "forAwait":
      return ["for await (", first, " of ", second, ") ", third];
    case "while":
      return ["while (", first, ") ", second];
    case "labelled":
      return [`${spellingOf(names, node).name}: `, first];
    case "break":
    case "continue":
      return [node.label ? `${node.kind} ${spellingOf(names, node).name};` : `${node.kind};`];
    case "block":
    case "sequence":
      return parts.flatMap((part, position) => (position === 0 ? [part] : ["\n", part]));
  }
}
