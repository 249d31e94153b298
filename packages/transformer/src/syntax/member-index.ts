// What a whole program does with a name: the members that it defines under it, and how it uses it.
//
//   class Money { static parse() {} }        `parse` has two definitions, and is called and assigned
//   const fake = { parse: () => 0 };
//   Money.parse(); other.parse = fake.parse;
//
// The index goes by name, and never asks which object is meant. So it errs one way only: what is done to one member
// seems to be done to all of that name. It covers the user's own source files. A tree can be costly to get, so a name
// is looked up when it is asked for, and only in the files that can spell it.
import type * as ts from "typescript";
import type { Compiler, Host, Program, SourceText } from "../host.js";
import { definitionAt, isJoined, mentionsIn, propertyReadAt, usesAt, type Mention, type Use } from "./mentions.js";
import { originOfFile } from "./origin.js";

export interface NameEntry {
  readonly mentions: readonly Mention[];
  /** The members of that name in classes, class expressions, object literals, enums and modules. */
  readonly definitions: readonly ts.Node[];
  readonly uses: ReadonlySet<Use>;
  /** The `b` of each `name.b`. */
  readonly properties: ReadonlySet<string>;
}

type Mentions = ReadonlyMap<string, readonly Mention[]>;

/** A rebuild keeps the trees of the files that did not change. */
const mentionsByTree = new WeakMap<ts.SourceFile, Mentions>();
const indexes = new WeakMap<Program, MemberIndex>();

/** Matches each escape that can stand for a part of a name, as in `"\x70arse"`. */
const escape = /\\(?:u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|([0-7]{1,3})|\r\n|([^]))/g;

/** The text with its escapes worked out. It is only ever searched for names, so other characters need not be right. */
function unescaped(text: string): string {
  return text.replace(escape, (_all, long?: string, short?: string, byte?: string, octal?: string, plain = "") => {
    const digits = long ?? short ?? byte ?? octal;
    if (digits === undefined) return /[\n\r\u2028\u2029]/.test(plain) ? "" : plain;
    return String.fromCodePoint(Math.min(parseInt(digits, octal === undefined ? 16 : 8), 0x10ffff));
  });
}

interface Source {
  readonly file: SourceText;
  unescaped?: string;
  mentions?: Mentions;
}

export class MemberIndex {
  private readonly sources: readonly Source[];
  private readonly entries = new Map<string, NameEntry>();

  constructor(
    private readonly ts: Compiler,
    private readonly program: Program,
  ) {
    this.sources = program
      .getSourceFiles()
      .filter((file) => !file.isDeclarationFile && originOfFile({ program }, file) === "user")
      .map((file) => ({ file }));
  }

  lookUp(name: string): NameEntry {
    const entry = this.entries.get(name) ?? this.entryOf(name);
    this.entries.set(name, entry);
    return entry;
  }

  isUsed(name: string, ...ways: Use[]): boolean {
    const { uses } = this.lookUp(name);
    return ways.some((way) => uses.has(way));
  }

  /** Whether some code joins strings in a way that can give the name, as `"on" + event` can give `onClick`. */
  isAssembled(name: string): boolean {
    // One letter, as in `${count}s`, says too little.
    const lengths = Array.from({ length: name.length - 2 }, (_, index) => index + 2);
    const pieces = lengths.flatMap((length) => [name.slice(0, length), name.slice(-length)]);
    return pieces.some((piece) => this.joins(piece));
  }

  /** The trees of the files that can have one of the words. */
  treesWith(...words: string[]): ts.SourceFile[] {
    return this.treesWhere((text) => words.some((word) => text.includes(word)));
  }

  treesMatching(pattern: RegExp): ts.SourceFile[] {
    return this.treesWhere((text) => pattern.test(text));
  }

  /** Indexes every file. Ahead of many questions, that costs less than searching each text for each name. */
  complete(): void {
    for (const source of this.sources) this.mentionsOf(source);
  }

  private treesWhere(test: (text: string) => boolean): ts.SourceFile[] {
    const sources = this.sources.filter(({ file }) => test(file.text));
    // Up to TypeScript 6, it is the checker that gives nodes their parents.
    if (sources.length > 0) this.program.getTypeChecker();
    return sources.flatMap(({ file }) => this.program.getSourceFile(file.fileName) ?? []);
  }

  private joins(piece: string): boolean {
    const quoted = [`"${piece}"`, `'${piece}'`, `\`${piece}\``, `\`${piece}\${`, `}${piece}\``];
    return this.sources
      .filter((source) => source.mentions !== undefined || quoted.some((text) => source.file.text.includes(text)))
      .some((source) =>
        this.mentionsOf(source)
          .get(piece)
          ?.some((mention) => isJoined(this.ts, mention, piece)),
      );
  }

  private entryOf(name: string): NameEntry {
    const { ts } = this;
    const mentions = this.sources
      .filter((source) => source.mentions !== undefined || canSpell(source, name))
      .flatMap((source) => this.mentionsOf(source).get(name) ?? []);
    return {
      mentions,
      definitions: mentions.flatMap((mention) => definitionAt(ts, mention) ?? []),
      uses: new Set(mentions.flatMap((mention) => usesAt(ts, mention, name))),
      properties: new Set(mentions.flatMap((mention) => propertyReadAt(ts, mention) ?? [])),
    };
  }

  private mentionsOf(source: Source): Mentions {
    return (source.mentions ??= this.read(source.file));
  }

  private read({ fileName }: SourceText): Mentions {
    const tree = this.program.getSourceFile(fileName);
    if (!tree) return new Map();
    const known = mentionsByTree.get(tree);
    if (known) return known;
    // Up to TypeScript 6, it is the checker that gives nodes their parents.
    this.program.getTypeChecker();
    const mentions = mentionsIn(this.ts, tree);
    mentionsByTree.set(tree, mentions);
    return mentions;
  }
}

function canSpell(source: Source, name: string): boolean {
  const { text } = source.file;
  source.unescaped ??= unescaped(text);
  return text.includes(name) || (source.unescaped !== text && source.unescaped.includes(name));
}

export function memberIndexOf({ ts, program }: Pick<Host, "ts" | "program">): MemberIndex {
  const index = indexes.get(program) ?? new MemberIndex(ts, program);
  indexes.set(program, index);
  return index;
}
