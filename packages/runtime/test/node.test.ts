import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import ts from "typescript";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { IllegalArgumentError, IllegalStateError } from "../src/index.js";
import { lineFlow, LineTooLongError, MalformedInputError, useLines, type LinesOptions } from "../src/node.js";

const disk = vi.hoisted(() => ({ open: new Set<number>(), bytesRead: 0, readLimit: Infinity }));

// The real file system, watched, and able to deliver short reads as a pipe does.
vi.mock("node:fs", async (original) => {
  const real = await original<typeof fs>();
  return {
    ...real,
    openSync(path: string, flags: string) {
      const descriptor = real.openSync(path, flags);
      disk.open.add(descriptor);
      return descriptor;
    },
    closeSync(descriptor: number) {
      real.closeSync(descriptor);
      disk.open.delete(descriptor);
    },
    readSync(descriptor: number, buffer: Buffer, offset: number, length: number, position: null) {
      const count = real.readSync(descriptor, buffer, offset, Math.min(length, disk.readLimit), position);
      disk.bytesRead += count;
      return count;
    },
  };
});

const repository = resolve(import.meta.dirname, "../../..");
const scratch = fs.mkdtempSync(join(tmpdir(), "kfuse-lines-"));
const path = join(scratch, "données 1.txt");
afterAll(() => fs.rmSync(scratch, { recursive: true }));
afterEach(() => {
  Object.assign(disk, { bytesRead: 0, readLimit: Infinity });
  expect([...disk.open]).toEqual([]);
});

function file(content: string | Uint8Array): string {
  fs.writeFileSync(path, content);
  return path;
}

const linesOf = (content: string | Uint8Array, options: LinesOptions = {}): string[] =>
  useLines(file(content), options, (lines) => [...lines]);
const latin1 = (text: string): Buffer => Buffer.from(text, "latin1");
const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");
const forms: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16LE": (text) => utf16(`\uFEFF${text}`),
  "UTF-16BE": (text) => utf16(`\uFEFF${text}`).swap16(),
};

describe("lines", () => {
  test.each([
    ["", []],
    ["\n", [""]],
    ["a", ["a"]],
    ["a\n", ["a"]],
    ["a\n\n", ["a", ""]],
    ["a\r\nb\rc\nd", ["a", "b", "c", "d"]],
    ["a\n\rb\r\r\nc\r", ["a", "", "b", "", "c"]],
    [" a\t\u2028\u0085\n\uFEFFb\uFFFD", [" a\t\u2028\u0085", "\uFEFFb\uFFFD"]],
  ])("of %j are Kotlin's", (text, expected) => {
    for (const encode of Object.values(forms)) expect(linesOf(encode(text))).toEqual(expected);
  });

  test.each(Object.entries(forms))("in %s are the same wherever a read ends", (_name, encode) => {
    // U+0A0D and U+0D0A are made of the bytes of line breaks.
    const texts = fc.array(fc.constantFrom("a", "é", "語", "😀", "\u0a0d", "\u0d0a", "\u0100", "\n", "\r", "\r\n"), {
      maxLength: 30,
      size: "max",
    });
    const property = fc.property(texts, fc.integer({ min: 1, max: 9 }), (parts, readLimit) => {
      const text = parts.join("");
      const expected = text.split(/\r\n|\r|\n/);
      if (expected.at(-1) === "") expected.pop();
      disk.readLimit = readLimit;
      expect(linesOf(encode(text))).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test.each(Object.entries(forms))("in %s can be longer than a read", (_name, encode) => {
    const expected = ["x".repeat(65_535), "語😀".repeat(70_000), "", "end"];
    expect(linesOf(encode(expected.join("\r\n")))).toEqual(expected);
  });

  test("are read only as far as needed", () => {
    file("first\nsecond\n".repeat(100_000));
    expect(useLines(pathToFileURL(path), (lines) => lines.first((line) => line.startsWith("s")))).toBe("second");
    expect(disk.bytesRead).toBeLessThan(100_000);
  });

  test("of a file larger than the heap can be counted, and a few of them kept", () => {
    file(`${"keep ".repeat(20)}\n${`${"x".repeat(99)}\n`.repeat(299)}`.repeat(2_000));
    const script = `const { useLines } = require("kfuse/node");
      useLines(process.argv[1], (lines) => lines.filter((line) => line.startsWith("keep")).toList()).length.toString()`;
    expect(
      execFileSync(process.execPath, ["--max-old-space-size=24", "-p", script, path], {
        cwd: repository,
        encoding: "utf8",
      }),
    ).toBe("2000\n");
  });
});

describe("encodings", () => {
  test.each([
    ["windows-1252", latin1("caf\xe9 \x80\r\nb"), ["café €", "b"]],
    ["shift_jis", latin1("\x93\xfa\x96\x7b\n\x8c\xea"), ["日本", "語"]],
    ["utf16le", utf16("a\nb"), ["a", "b"]],
    ["UTF-16BE", utf16("a\nb").swap16(), ["a", "b"]],
    ["utf8", latin1("a\0b"), ["a\0b"]],
  ])("%s can be named", (encoding, bytes, expected) => {
    expect(linesOf(bytes, { encoding })).toEqual(expected);
    disk.readLimit = 1;
    expect(linesOf(bytes, { encoding })).toEqual(expected);
  });

  test("a byte-order mark wins over the option", () => {
    expect(linesOf("\uFEFFcafé", { encoding: "windows-1252" })).toEqual(["café"]);
  });

  test.each([
    ["a legacy code page", latin1("a\r\nb\r\ncaf\xe9\r\nd"), {}, 3, "is not valid utf-8"],
    ["a character cut short", latin1("a\n\xe8\xaa"), {}, 2, "is not valid utf-8"],
    ["a lone surrogate", utf16("\uFEFFa\n\ud800\nb"), {}, 2, "is not valid utf-16le"],
    ["half a UTF-16 unit", utf16("\uFEFFa\nb").subarray(0, -1), {}, 2, "is not valid utf-16le"],
    ["a wrong option", latin1("a\n\x93\n"), { encoding: "shift_jis" }, 2, "is not valid shift_jis"],
    ["UTF-16 with no mark", utf16("a\nb"), {}, 1, "holds a NUL byte"],
    ["UTF-32", latin1("\xff\xfe\0\0a\0\0\0"), {}, 1, "is in utf-32le"],
  ])("%s gives an error that names the file, the line and the option", (_name, bytes, options, line, problem) => {
    const read = () => linesOf(bytes, options);
    expect(read).toThrow(MalformedInputError);
    expect(read).toThrow(`line ${line} of ${path} ${problem}`);
    expect(read).toThrow("option encoding");
  });

  test("every line before invalid bytes is delivered", () => {
    const seen: string[] = [];
    file(latin1(`${"good\r\n".repeat(20_000)}\xff\nlater`));
    expect(() => useLines(path, (lines) => lines.forEach((line) => seen.push(line)))).toThrow("line 20001 of");
    expect(seen).toEqual(Array(20_000).fill("good"));
  });
});

describe("the limit on a line", () => {
  test.each(["\n", "\r\n", "\r", ""])("is exact before %j", (lineBreak) => {
    expect(linesOf(`a\n12345${lineBreak}`, { maxLineBytes: 5 })).toEqual(["a", "12345"]);
    expect(linesOf(utf16(`\uFEFFa\n123${lineBreak}`), { maxLineBytes: 6 })).toEqual(["a", "123"]);
    expect(() => linesOf(`a\n123456${lineBreak}`, { maxLineBytes: 5 })).toThrow(new LineTooLongError(path, 2, 5));
    expect(() => linesOf(utf16(`\uFEFFa\n123${lineBreak}`), { maxLineBytes: 5 })).toThrow(
      /line 2 of .* raise the option maxLineBytes/,
    );
  });

  test.skipIf(!fs.existsSync("/dev/zero"))("stops an endless line by default", () => {
    expect(() => useLines("/dev/zero", { encoding: "utf-8" }, (lines) => lines.count())).toThrow(
      "longer than 134217728 bytes",
    );
  });
});

describe("the file", () => {
  test("is closed when the block throws", () => {
    expect(() => useLines(file("a"), () => JSON.parse("{"))).toThrow(SyntaxError);
  });

  test("can be gone through once", () => {
    expect(() => useLines(file("a"), (lines) => lines.count() + lines.count())).toThrow(IllegalStateError);
  });

  test("cannot be read after the block, even where lines are left in memory", () => {
    const escaped = useLines(file("a\nb"), (lines) => lines.map((line) => line.length));
    expect(() => escaped.toList()).toThrow(`${path} is closed`);
    const started = useLines(path, (lines) => {
      const iterator = lines[Symbol.iterator]();
      expect(iterator.next().value).toBe("a");
      return iterator;
    });
    expect(() => started.next()).toThrow(IllegalStateError);
  });

  test("stays open until an async block settles", async () => {
    const pending = useLines(file("a\nb"), async (lines) => {
      await Promise.resolve();
      return lines.toList();
    });
    expect(disk.open.size).toBe(1);
    expect(await pending).toEqual(["a", "b"]);
    await expect(useLines(path, () => Promise.reject(new RangeError("late")))).rejects.toThrow("late");
  });

  test("is named when it is missing", () => {
    expect(() => useLines(join(scratch, "missing.txt"), () => 0)).toThrow(/ENOENT.*missing\.txt/);
  });
});

test.each([
  [[null, () => 0], "the path must be a string or a file: URL, but was null"],
  [[new URL("data:,a"), () => 0], "but was 'data:,a'"],
  [[scratch, () => 0], "the path must be a file, not a folder"],
  [[path], "the block must be a function, but was undefined"],
  [[path, "latin1", () => 0], "the options must be an object"],
  [[path, { charset: "latin1" }, () => 0], "an option must be encoding or maxLineBytes, but was 'charset'"],
  [[path, { encoding: "klingon" }, () => 0], "the option encoding must be a label that TextDecoder knows"],
  [[path, { maxLineBytes: 0.5 }, () => 0], "the option maxLineBytes must be a whole number"],
])("bad arguments are refused by name (%#)", (args, message) => {
  const call = () => Reflect.apply(useLines, undefined, args);
  expect(call).toThrow(IllegalArgumentError);
  expect(call).toThrow(message);
});

test("the types need no @types/node", () => {
  fs.mkdirSync(join(scratch, "node_modules"));
  fs.symlinkSync(repository, join(scratch, "node_modules/kfuse"), "junction");
  const main = join(scratch, "main.mts");
  fs.writeFileSync(
    main,
    'import { useLines } from "kfuse/node";\nexport const n: number = useLines("a", { encoding: "latin1" }, (lines) => lines.count());',
  );
  const program = ts.createProgram([main], {
    strict: true,
    noEmit: true,
    types: [],
    lib: ["lib.es2020.d.ts"],
    module: ts.ModuleKind.NodeNext,
  });
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  expect(program.getSourceFiles().filter(({ fileName }) => fileName.includes("@types/node"))).toEqual([]);
});

describe("lineFlow", () => {
  const text = "é😀\r\n\r語\nend";
  const expected = ["é😀", "", "語", "end"];

  test.each(Object.entries(forms))("reads a file and streams of single bytes in %s", async (_name, encode) => {
    const bytes = (): Readable => Readable.from([...encode(text)].map((byte) => Uint8Array.of(byte)));
    for (const source of [file(encode(text)), pathToFileURL(path), bytes(), Readable.toWeb(bytes())])
      expect(await lineFlow(source).toList()).toEqual(expected);
  });

  test("reads a stream of strings, wherever they are cut", async () => {
    expect(await lineFlow(Readable.from(text.split(""))).toList()).toEqual(expected);
  });

  test("opens a file for each run, and runs once over a stream, which an early exit destroys", async () => {
    const [ofFile, stream] = [lineFlow(file("a\nb\n".repeat(100_000))), fs.createReadStream(path)];
    const ofStream = lineFlow(stream);
    expect([await ofFile.first(), await ofFile.count(), await ofStream.first()]).toEqual(["a", 200_000, "a"]);
    expect(stream.destroyed).toBe(true);
    await expect(ofStream.first()).rejects.toThrow(IllegalStateError);
  });

  test("gives the lines before a bad one, and names that", async () => {
    const seen: string[] = [];
    const reading = lineFlow(file(latin1("a\nb\n\xe9\n"))).forEach((line) => seen.push(line));
    await expect(reading).rejects.toThrow(`lineFlow: line 3 of ${path} is not valid utf-8`);
    expect(seen).toEqual(["a", "b"]);
    await expect(lineFlow(Readable.from(["a\nlong"]), { maxLineBytes: 3 }).count()).rejects.toThrow(
      "lineFlow: line 2 of the stream is longer than 3 bytes",
    );
  });

  test("refuses what is no text", async () => {
    expect(() => lineFlow(path, { encoding: "klingon" })).toThrow(IllegalArgumentError);
    await expect(lineFlow(scratch).count()).rejects.toThrow("a file, not a folder");
    await expect(lineFlow(join(scratch, "missing")).count()).rejects.toThrow("ENOENT");
    await expect(lineFlow(Readable.from([{}])).count()).rejects.toThrow("bytes or a string");
  });

  test("needs constant memory, through every operation that reads ahead or races", () => {
    const script = `const { lineFlow } = require("kfuse/node");
      lineFlow(process.argv[1]).buffer(4).cancellable(new AbortController().signal).mapConcurrent(4, async (line) => line)
        .count().then(console.log)`;
    file(`${"x".repeat(599)}\n`.repeat(60_000));
    const options = { cwd: repository, encoding: "utf8" } as const;
    expect(execFileSync(process.execPath, ["--max-old-space-size=24", "-e", script, path], options)).toBe("60000\n");
  });
});
