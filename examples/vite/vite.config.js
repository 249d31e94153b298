import kfuse from "kfuse/vite";
import { defineConfig } from "vite";

// Vitest reads this file too.
export default defineConfig({ plugins: [kfuse()] });
