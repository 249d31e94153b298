// Every question is a round trip to TypeScript's process, so none is asked twice, and none that flags can answer.
import type * as ts from "typescript";
import type * as ast from "typescript-7/ast";
import type * as sync from "typescript-7/sync";
import type { Checker } from "@kfuse/transformer";
import { batched, remembered } from "./remembered.js";
import type { Server } from "./server.js";
import { Wrappers, remoteSymbol, remoteType } from "./wrappers.js";

const remoteNode = (node: ts.Node): ast.Expression => node as unknown as ast.Expression;

export function createChecker(server: Server, project: sync.Project): Checker {
  const { TypeFlags } = server.sync;
  const { checker } = project;
  const wrappers = new Wrappers(project);
  const { type: wrapType, symbol: wrapSymbol } = wrappers;
  const maybeType = (type: sync.Type | undefined): ts.Type | undefined => type && wrapType(type);
  const maybeSymbol = (symbol: sync.Symbol | undefined): ts.Symbol | undefined => symbol && wrapSymbol(symbol);

  /** A question about one type, one symbol or one node. */
  const ofType = <T>(ask: (type: sync.Type) => T) => remembered((type: ts.Type) => ask(remoteType(type)));
  const ofSymbol = <T>(ask: (symbol: sync.Symbol) => T) => remembered((symbol: ts.Symbol) => ask(remoteSymbol(symbol)));
  const ofNode = <T>(ask: (node: ast.Expression) => T) => remembered((node: ts.Node) => ask(remoteNode(node)));

  const mayHaveConstraint = TypeFlags.Instantiable | TypeFlags.UnionOrIntersection;
  const mayBeNullable = mayHaveConstraint | TypeFlags.Nullable | TypeFlags.Void | TypeFlags.Unknown;
  const propertiesOf = ofType((type) =>
    remembered((name: string) => maybeSymbol(checker.getPropertyOfType(type, name))),
  );
  const indexTypesOf = ofType((type) =>
    remembered((kind: number) => maybeType(checker.getIndexTypeOfType(type, kind))),
  );
  const indexInfoOf = ({ keyType, valueType, isReadonly }: sync.IndexInfo): ts.IndexInfo => ({
    keyType: wrapType(keyType),
    type: wrapType(valueType),
    isReadonly,
  });
  const isNamedArray = (type: sync.Type): boolean => /^(Readonly)?Array$/.test(type.getSymbol()?.name ?? "");

  const typesAt = batched((nodes: ts.Node[]) => checker.getTypeAtLocation(nodes.map(remoteNode)).map(wrapType));
  const symbolsAt = batched((nodes: ts.Node[]) => checker.getSymbolAtLocation(nodes.map(remoteNode)).map(maybeSymbol));

  return {
    prefetchTypes: typesAt.prefetch,
    prefetchSymbols: symbolsAt.prefetch,
    getTypeAtLocation: typesAt.get,
    getSymbolAtLocation: symbolsAt.get,
    getContextualType: ofNode((node) => maybeType(checker.getContextualType(node))),
    getResolvedSignature: ofNode((node) => wrappers.signature(checker.getResolvedSignature(node))),
    getShorthandAssignmentValueSymbol: ofNode((node) => maybeSymbol(checker.getShorthandAssignmentValueSymbol(node))),
    getExportSpecifierLocalTargetSymbol: ofNode((node) =>
      maybeSymbol(checker.getExportSpecifierLocalTargetSymbol(node)),
    ),
    resolveName: (name, place, meaning, excludeGlobals) =>
      maybeSymbol(checker.resolveName(name, meaning as number, place && remoteNode(place), excludeGlobals)),

    getAliasedSymbol: ofSymbol((symbol) => wrapSymbol(checker.getAliasedSymbol(symbol))),
    getImmediateAliasedSymbol: ofSymbol((symbol) => maybeSymbol(checker.getImmediateAliasedSymbol(symbol))),
    getExportSymbolOfSymbol: ofSymbol((symbol) => wrapSymbol(checker.getExportSymbolOfSymbol(symbol))),
    getTypeOfSymbol: ofSymbol((symbol) => wrapType(checker.getTypeOfSymbol(symbol))),
    getDeclaredTypeOfSymbol: ofSymbol((symbol) => wrapType(checker.getDeclaredTypeOfSymbol(symbol))),
    isArgumentsSymbol: (symbol) => checker.isArgumentsSymbol(remoteSymbol(symbol)),
    isUndefinedSymbol: (symbol) => checker.isUndefinedSymbol(remoteSymbol(symbol)),

    getAnyType: () => wrapType(checker.getAnyType()),
    getApparentType: ofType((type) => wrapType(checker.getApparentType(type))),
    getBaseConstraintOfType: ofType((type) =>
      type.flags & mayHaveConstraint ? maybeType(checker.getBaseConstraintOfType(type)) : undefined,
    ),
    getNonNullableType: ofType((type) => wrapType(type.flags & mayBeNullable ? type.getNonNullableType() : type)),
    getPropertiesOfType: (type) => type.getProperties(),
    getPropertyOfType: (type, name) => propertiesOf(type)(name),
    getIndexInfosOfType: ofType((type) => checker.getIndexInfosOfType(type).map(indexInfoOf)),
    getIndexTypeOfType: (type, kind) => indexTypesOf(type)(kind),
    getTypeArguments: ofType((type) => checker.getTypeArguments(type as sync.TypeReference).map(wrapType)),
    isArrayType: ofType((type) => type.isTypeReference() && isNamedArray(type) && checker.isArrayType(type)),
    isArrayLikeType: ofType((type) => checker.isArrayLikeType(type)),
    isTupleType: (type) => remoteType(type).isTupleType(),
    typeToString: (type) => checker.typeToString(remoteType(type)),
  };
}
