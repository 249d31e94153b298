import { isAscii, isUtf8, type Buffer } from "node:buffer";
import { TextDecoder } from "node:util";

export interface Encoding {
  readonly name: string;
  /** The bytes in a line feed or a carriage return. */
  readonly width: 1 | 2;
  /** Decodes whole lines, or gives `undefined` if the bytes are invalid. */
  decode(bytes: Buffer): string | undefined;
  isLineBreak(bytes: Buffer, offset: number): boolean;
}

const isBreak = (unit: number | undefined): boolean => unit === 0x0a || unit === 0x0d;

/** Several times as fast as a `TextDecoder`. */
export const utf8: Encoding = {
  name: "utf-8",
  width: 1,
  decode: (bytes) => (isAscii(bytes) ? bytes.toString("latin1") : isUtf8(bytes) ? bytes.toString("utf8") : undefined),
  isLineBreak: (bytes, offset) => isBreak(bytes[offset]),
};

/** The encoding with this label in the WHATWG Encoding Standard, or under Node's spelling "utf16le". */
export function encodingNamed(label: string): Encoding | undefined {
  let name: string;
  try {
    name = new TextDecoder(label.replace(/^utf16/i, "utf-16")).encoding;
  } catch {
    return undefined;
  }
  const decode = (bytes: Buffer): string | undefined => decodeStrictly(name, bytes);
  if (name === "utf-8") return utf8;
  if (name === "utf-16le")
    return { name, width: 2, decode, isLineBreak: (bytes, offset) => isBreak(bytes.readUInt16LE(offset)) };
  if (name === "utf-16be")
    return { name, width: 2, decode, isLineBreak: (bytes, offset) => isBreak(bytes.readUInt16BE(offset)) };
  // No other encoding in the standard uses these two bytes inside a character.
  return { name, width: 1, decode, isLineBreak: utf8.isLineBreak };
}

function decodeStrictly(name: string, bytes: Buffer): string | undefined {
  const decoder = new TextDecoder(name, { fatal: true, ignoreBOM: true });
  try {
    // Unless it streams, Node 20 takes windows-1252 for ISO 8859-1 and loses the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

export interface ByteOrderMark {
  readonly name: string;
  readonly bytes: readonly number[];
}

/** UTF-32's comes first because it starts with UTF-16's. */
const marks: readonly ByteOrderMark[] = [
  { name: "utf-32le", bytes: [0xff, 0xfe, 0, 0] },
  { name: "utf-32be", bytes: [0, 0, 0xfe, 0xff] },
  { name: "utf-8", bytes: [0xef, 0xbb, 0xbf] },
  { name: "utf-16le", bytes: [0xff, 0xfe] },
  { name: "utf-16be", bytes: [0xfe, 0xff] },
];

export function markOf(head: Buffer): ByteOrderMark | undefined {
  return marks.find(({ bytes }) => bytes.every((byte, i) => head[i] === byte));
}

/** Whether more bytes could change what `markOf` says. A pipe may deliver a mark in parts. */
export function mayBecomeMark(head: Buffer): boolean {
  return marks.some(({ bytes }) => head.length < bytes.length && head.every((byte, i) => bytes[i] === byte));
}
