import { build } from "esbuild";
import kfuse from "kfuse/esbuild";

await build({
  entryPoints: ["src/main.ts"],
  outdir: "dist",
  bundle: true,
  format: "esm",
  sourcemap: true,
  plugins: [kfuse()],
});
