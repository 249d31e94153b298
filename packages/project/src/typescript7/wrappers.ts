// TypeScript 7's types, symbols and signatures, with the members that the compiler uses. Each has one wrapper, since
// the compiler compares them by identity.
import type * as ts from "typescript";
import type * as sync from "typescript-7/sync";
import { remembered } from "./remembered.js";

class SymbolWrapper {
  readonly name: string;
  readonly flags: number;
  private resolved: readonly ts.Declaration[] | undefined;

  constructor(
    readonly remote: sync.Symbol,
    private readonly wrappers: Wrappers,
  ) {
    this.name = remote.name;
    this.flags = remote.flags;
  }

  /** Lazy, because a declaration brings the tree of its whole file across. */
  get declarations(): readonly ts.Declaration[] | undefined {
    this.resolved ??= this.remote.declarations.flatMap((handle) => this.wrappers.declaration(handle) ?? []);
    return this.resolved.length > 0 ? this.resolved : undefined;
  }

  get valueDeclaration(): ts.Declaration | undefined {
    return this.wrappers.declaration(this.remote.valueDeclaration);
  }
}

class SignatureWrapper {
  constructor(
    private readonly remote: sync.Signature,
    private readonly wrappers: Wrappers,
  ) {}

  get declaration(): ts.Declaration | undefined {
    return this.wrappers.declaration(this.remote.declaration);
  }

  get parameters(): ts.Symbol[] {
    return this.remote.getParameters().map(this.wrappers.symbol);
  }

  getReturnType(): ts.Type {
    return this.wrappers.type(this.remote.getReturnType());
  }
}

/** The remote type keeps the answers to these questions itself. */
class TypeWrapper {
  readonly flags: number;
  readonly objectFlags: number | undefined;
  readonly value: unknown;

  constructor(
    readonly remote: sync.Type,
    private readonly wrappers: Wrappers,
  ) {
    this.flags = remote.flags;
    this.objectFlags = remote.isObjectType() ? remote.objectFlags : undefined;
    this.value = remote.isLiteralType() ? remote.value : undefined;
  }

  get types(): ts.Type[] {
    return (this.remote as sync.UnionOrIntersectionType).getTypes().map(this.wrappers.type);
  }

  getSymbol(): ts.Symbol | undefined {
    const symbol = this.remote.getSymbol();
    return symbol && this.wrappers.symbol(symbol);
  }

  getProperties(): ts.Symbol[] {
    return this.remote.getProperties().map(this.wrappers.symbol);
  }

  getCallSignatures(): ts.Signature[] {
    return this.remote.getCallSignatures().map(this.wrappers.signature);
  }

  getNumberIndexType(): ts.Type | undefined {
    const type = this.remote.getNumberIndexType();
    return type && this.wrappers.type(type);
  }

  isUnion(): boolean {
    return this.remote.isUnionType();
  }

  isIntersection(): boolean {
    return this.remote.isIntersectionType();
  }

  isNumberLiteral(): boolean {
    return this.remote.isNumberLiteralType();
  }

  isStringLiteral(): boolean {
    return this.remote.isStringLiteralType();
  }

  isTypeParameter(): boolean {
    return this.remote.isTypeParameter();
  }
}

/** The wrappers of one program. */
export class Wrappers {
  readonly type = remembered((type: sync.Type) => new TypeWrapper(type, this) as unknown as ts.Type);
  readonly symbol = remembered((symbol: sync.Symbol) => new SymbolWrapper(symbol, this) as unknown as ts.Symbol);
  readonly signature = remembered((one: sync.Signature) => new SignatureWrapper(one, this) as unknown as ts.Signature);

  constructor(private readonly project: sync.Project) {}

  declaration(handle: sync.NodeHandle | undefined): ts.Declaration | undefined {
    return handle?.resolve(this.project) as ts.Declaration | undefined;
  }
}

export const remoteType = (type: ts.Type): sync.Type => (type as unknown as TypeWrapper).remote;
export const remoteSymbol = (symbol: ts.Symbol): sync.Symbol => (symbol as unknown as SymbolWrapper).remote;
