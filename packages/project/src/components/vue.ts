// Outlines a Vue component, with the project's own Vue compiler.
import { assignmentsTo, shareName, typeParametersOf, type Outline, type Syntax } from "./outline.js";

interface Block {
  readonly content: string;
  readonly lang?: string;
  readonly src?: string;
  readonly attrs: Readonly<Record<string, string | true>>;
  readonly loc: { readonly start: { readonly offset: number }; readonly end: { readonly offset: number } };
}

/** The part of `vue/compiler-sfc` that is used here. */
export interface VueCompiler {
  parse(
    text: string,
    options: { sourceMap: boolean },
  ): { descriptor: { readonly script: Block | null; readonly scriptSetup: Block | null } };
  babelParse(text: string, options: object): { program: { readonly body: readonly Syntax[] } };
}

function statementsOf(compiler: VueCompiler, block: Block | null): readonly Syntax[] {
  if (!block) return [];
  const plugins = ["typescript", "decorators-legacy", ...(block.lang === "tsx" ? ["jsx"] : [])];
  return compiler.babelParse(block.content, { sourceType: "module", errorRecovery: true, plugins }).program.body;
}

/** The type of the component, as far as a template ref to it shows what `defineExpose` lists. */
function instanceOf({ content }: Block, statements: readonly Syntax[]): string[] {
  const call = statements.find(({ expression }) => expression?.callee?.name === "defineExpose")?.expression;
  const exposed = call?.arguments?.[0];
  if (!exposed) return [];
  return [
    `const $$exposed = () => (${content.slice(exposed.start, exposed.end)});`,
    'export default {} as new () => import("vue").ShallowUnwrapRef<ReturnType<typeof $$exposed>>;',
  ];
}

export function outlineOfVue(compiler: VueCompiler, text: string): Outline | undefined {
  const { script, scriptSetup: setup } = compiler.parse(text, { sourceMap: false }).descriptor;
  const blocks = [script, setup].filter((block) => block !== null);
  if (blocks.length === 0 || blocks.some(({ lang = "", src }) => src || !/^tsx?$/.test(lang))) return undefined;

  const [shared, own] = setup ? [statementsOf(compiler, script), statementsOf(compiler, setup)] : [[], []];
  if (shareName(shared, own)) return undefined;
  const generic = setup?.attrs["generic"];
  const hasDefault = shared.some(({ type }) => type === "ExportDefaultDeclaration");
  return {
    blocks: blocks
      .map(({ loc }) => ({ start: loc.start.offset, end: loc.end.offset }))
      .sort((a, b) => a.start - b.start),
    isTsx: blocks.some(({ lang }) => lang === "tsx"),
    widened: [],
    declarations: [
      // It declares `defineProps` and the other macros.
      'import type {} from "vue";',
      ...typeParametersOf(generic === true ? undefined : generic),
      ...assignmentsTo([...shared, ...own]),
      ...(setup && !hasDefault ? instanceOf(setup, own) : []),
    ],
  };
}
