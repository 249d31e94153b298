import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  stripComments,
  type Node,
  type ParseError,
} from "jsonc-parser";
import { appended, applied, newLineOf, Unsafe, type Edit, type List } from "./text.js";

export type JsonPath = readonly string[];

/** TypeScript takes a file with nothing but comments for an empty object. */
function orEmptyObject(text: string): string {
  if (stripComments(text).trim() !== "") return text;
  const newLine = newLineOf(text);
  return `${text}${text === "" ? "" : newLine}{${newLine}}${newLine}`;
}

function treeOf(text: string): Node {
  const errors: ParseError[] = [];
  const tree = parseTree(orEmptyObject(text), errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error) {
    const line = text.slice(0, error.offset).split(/\r\n|\n|\r/).length;
    const fault = printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&");
    throw new Unsafe(`line ${line} is not valid JSON (${fault.toLowerCase()})`);
  }
  if (tree?.type !== "object") throw new Unsafe("it does not hold a JSON object");
  return tree;
}

/** Of a key that is written twice, the last counts. */
function nodeAt(tree: Node, path: JsonPath): Node | undefined {
  const member = (object: Node | undefined, key: string): Node | undefined => {
    if (object?.type !== "object") return undefined;
    return findNodeAtLocation({ ...object, children: object.children?.toReversed() }, [key]);
  };
  return path.reduce(member, tree);
}

export function valueAt(text: string, path: JsonPath = []): unknown {
  const node = nodeAt(treeOf(text), path);
  return node && getNodeValue(node);
}

function listOf({ offset, length, children = [] }: Node): List {
  const items = children.map((child) => ({ start: child.offset, end: child.offset + child.length }));
  return { start: offset, end: offset + length, items };
}

export function jsonList(text: string, path: JsonPath): List {
  return listOf(nodeAt(treeOf(text), path)!);
}

/** On one line, with spaces as people write them. */
export function written(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(written).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, inner]) => `${JSON.stringify(key)}: ${written(inner)}`);
  return `{ ${members.join(", ")} }`;
}

function setting(text: string, path: JsonPath, value: unknown): Edit[] {
  const tree = treeOf(text);
  const node = nodeAt(tree, path);
  if (node) return [{ start: node.offset, end: node.offset + node.length, text: written(value) }];
  const key = path.at(-1)!;
  const parent = nodeAt(tree, path.slice(0, -1));
  if (parent?.type !== "object") return setting(text, path.slice(0, -1), { [key]: value });
  return appended(text, listOf(parent), `${JSON.stringify(key)}: ${written(value)}`);
}

export function withValue(text: string, path: JsonPath, value: unknown): string {
  const whole = orEmptyObject(text);
  return applied(whole, setting(whole, path, value));
}

/** Adds to the array at `path`. Where there is none, it starts from `inherited`. */
export function withItem(text: string, path: JsonPath, item: unknown, inherited: readonly unknown[] = []): string {
  const node = nodeAt(treeOf(text), path);
  if (!node || node.type === "null") return withValue(text, path, [...inherited, item]);
  if (node.type !== "array") throw new Unsafe(`its "${path.at(-1)}" is not an array`);
  return applied(text, appended(text, listOf(node), written(item)));
}
