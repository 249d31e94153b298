import { afterEach, describe, expect, test, vi } from "vitest";
import { Progress } from "../src/progress.js";
import { codeFrame } from "../src/text/frame.js";
import { terminalOf, wrapped } from "../src/text/terminal.js";

afterEach(() => vi.unstubAllEnvs());

describe("a code frame", () => {
  const frame = (lines: string[], column: number, endColumn: number) =>
    codeFrame(
      { file: "a.ts", line: 9, column, endLine: 8 + lines.length, endColumn, lines },
      { width: 80, paint: (_style, text) => text },
    );

  test("lines up under tabs and wide characters, and prints no control characters", () => {
    expect(frame(["\t表.map(f); // \x1b[2J"], 8, 9)).toEqual(["9 |     表.map(f); // \uFFFD[2J", "  |            ^"]);
  });

  test("shows the start of a long callback", () => {
    const lines = ["f(() => {", "  a;", "", "  b;", "  c;", "  d;", "});"];
    expect(frame(lines, 3, 2)).toEqual([
      " 9 | f(() => {",
      "   |   ^^^^^^^",
      "10 |   a;",
      "11 |",
      "12 |   b;",
      "13 |   c;",
      "14 |   d;",
      "   | …",
    ]);
  });

  test("cuts a very long line down to the span", () => {
    const [code = "", carets = ""] = frame([`${"a".repeat(5000)}HERE${"b".repeat(5000)}`], 5001, 5005);
    expect(code.length).toBeLessThan(200);
    expect(carets.indexOf("^^^^")).toBe(code.indexOf("HERE"));
  });
});

test("a terminal has colour unless NO_COLOR is set", () => {
  const screen = { isTTY: true, hasColors: () => true } as NodeJS.WriteStream;
  expect(terminalOf(screen, {}).paint("red", "a")).toBe("\x1b[31ma\x1b[39m");
  expect(terminalOf(screen, { NO_COLOR: "1" }).paint("red", "a")).toBe("a");
});

test("prose is wrapped at spaces, and never inside code", () => {
  expect(wrapped("Tag it `/** @pure */`, or not.", 12)).toEqual(["Tag it", "`/** @pure */`,", "or not."]);
});

describe("progress", () => {
  function shown(isTTY: boolean, times: number[]): string[] {
    vi.stubEnv("TERM", "xterm");
    const written: string[] = [];
    let now = 0;
    const progress = new Progress({ isTTY, write: (text) => written.push(text) }, () => now);
    progress.show("loading");
    for (now of times) progress.update(`at ${now}`);
    progress.clear();
    return written;
  }

  test("is redrawn on a terminal, and then erased", () => {
    expect(shown(true, [10, 150, 160])).toEqual(["\r\x1b[Kloading", "\r\x1b[Kat 150", "\r\x1b[K"]);
  });

  test("reaches a log only on a long run, as plain lines", () => {
    expect(shown(false, [10, 5_000])).toEqual([]);
    expect(shown(false, [10, 11_000, 12_000])).toEqual(["at 11000\n"]);
  });
});
