// What generated code needs from the file as a whole: the runtime's import, globals, and labels.
import type * as ts from "typescript";
import * as publicRuntime from "@kfuse/runtime";
import type { Host } from "../host.js";
import { walk } from "../source/syntax.js";
import { Names } from "./names.js";

function reservedIn({ program }: Host, file: ts.SourceFile): string[] {
  const { jsxFactory, jsxFragmentFactory, reactNamespace } = program.getCompilerOptions();
  const pragmas = [...file.text.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g)].map((match) => match[1]);
  const jsx = file.fileName.endsWith("x") ? ["React", jsxFactory, jsxFragmentFactory, reactNamespace, ...pragmas] : [];
  return ["exports", "require", ...jsx.flatMap((name) => name?.split(".")[0] ?? [])];
}

export class FileScope {
  readonly names: Names;
  private survey: { mentioned: Set<string>; declared: Set<string> } | undefined;
  private runtimeName: string | undefined;
  private runtimeEntry = "kfuse";

  constructor(
    private readonly host: Host,
    private readonly context: ts.TransformationContext,
    private readonly file: ts.SourceFile,
  ) {
    this.names = new Names(host.ts, context, reservedIn(host, file));
  }

  private surveyed(): { mentioned: Set<string>; declared: Set<string> } {
    if (this.survey) return this.survey;
    const { ts } = this.host;
    const survey = (this.survey = { mentioned: new Set<string>(), declared: new Set<string>() });
    walk(this.file, (node) => {
      if (!ts.isIdentifier(node)) return;
      const { parent } = node;
      const isMember =
        ts.isPropertyAccessExpression(parent) ||
        ts.isClassElement(parent) ||
        ts.isTypeElement(parent) ||
        ts.isObjectLiteralElement(parent);
      if ((parent as ts.NamedDeclaration).name !== node) survey.mentioned.add(node.text);
      else if (!isMember) for (const names of [survey.mentioned, survey.declared]) names.add(node.text);
    });
    return survey;
  }

  /** A name that nothing in the file uses, nor any of `others`. */
  unusedName(preferred: string, others: readonly string[] = []): string {
    let name = preferred;
    for (let suffix = 2; this.surveyed().mentioned.has(name) || others.includes(name); suffix++)
      name = `${preferred}${suffix}`;
    return name;
  }

  global(name: string): ts.Expression {
    const { factory } = this.context;
    if (!this.surveyed().declared.has(name)) return factory.createIdentifier(name);
    return name === "undefined"
      ? factory.createVoidZero()
      : factory.createPropertyAccessExpression(factory.createIdentifier("globalThis"), name);
  }

  runtime(name: string): ts.Expression {
    const { factory } = this.context;
    if (!(name in publicRuntime)) this.runtimeEntry = "kfuse/support";
    return factory.createPropertyAccessExpression(
      factory.createIdentifier((this.runtimeName ??= this.unusedName("kfuse"))),
      name,
    );
  }

  private runtimeImport(name: string): ts.Statement {
    const { ts, program } = this.host;
    const { factory } = this.context;
    const specifier = factory.createStringLiteral(this.runtimeEntry);
    const { module = ts.ModuleKind.ESNext } = program.getCompilerOptions();
    if (
      ts.isExternalModule(this.file) ||
      (module !== ts.ModuleKind.CommonJS && this.file.impliedNodeFormat !== ts.ModuleKind.CommonJS)
    ) {
      return factory.createImportDeclaration(
        undefined,
        factory.createImportClause(undefined, undefined, factory.createNamespaceImport(factory.createIdentifier(name))),
        specifier,
      );
    }
    // TypeScript leaves the imports of a script as they are.
    const declaration = factory.createVariableDeclaration(
      name,
      undefined,
      undefined,
      factory.createCallExpression(factory.createIdentifier("require"), undefined, [specifier]),
    );
    return factory.createVariableStatement(
      undefined,
      factory.createVariableDeclarationList([declaration], ts.NodeFlags.Const),
    );
  }

  /** Names the variables, and imports the runtime if it is used. */
  finish(rewritten: ts.SourceFile): ts.SourceFile {
    const { ts } = this.host;
    const { factory } = this.context;
    const named = this.names.resolve(rewritten, this.context);
    if (!this.runtimeName) return named;
    const statements = [...named.statements];
    const prologue = statements.findIndex(
      (statement) => !ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression),
    );
    statements.splice(prologue, 0, this.runtimeImport(this.runtimeName));
    return factory.updateSourceFile(named, ts.setTextRange(factory.createNodeArray(statements), named.statements));
  }
}
