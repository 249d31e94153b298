// Code that uses only built-ins must stay self-contained: its output imports nothing more, and still runs from its own text.
import ts from "typescript";

/** Whether a file has no import of kfuse, and names no member that kfuse declares. */
export function usesOnlyBuiltIns(program: ts.Program, file: ts.SourceFile): boolean {
  const checker = program.getTypeChecker();
  const isKfuses = (declaration: ts.Node): boolean => {
    const home = declaration.getSourceFile();
    const isVues = /\/node_modules\/@?vue\//.test(home.fileName);
    return !isVues && !program.isSourceFileDefaultLibrary(home) && !program.getRootFileNames().includes(home.fileName);
  };
  function usesKfuse(node: ts.Node): boolean | undefined {
    if (ts.isImportDeclaration(node)) return (node.moduleSpecifier as ts.StringLiteral).text.startsWith("kfuse");
    const name = ts.isPropertyAccessExpression(node)
      ? node.name
      : ts.isElementAccessExpression(node) && node.argumentExpression;
    if (name && checker.getSymbolAtLocation(name)?.declarations?.some(isKfuses)) return true;
    return ts.forEachChild(node, usesKfuse);
  }
  return !usesKfuse(file);
}

const importsOf = (code: string): string[] =>
  ts.preProcessFile(code, true, true).importedFiles.map(({ fileName }) => fileName);

export function addedImports(plain: string, fused: string): string[] {
  const own = importsOf(plain);
  return importsOf(fused).filter((specifier) => !own.includes(specifier));
}
