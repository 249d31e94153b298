import { expect, test } from "vitest";
import { createProject, tsconfig } from "./project.js";

const project = createProject(
  {
    "tsconfig.json": tsconfig(),
    "src/Total.vue": `<template>{{ total }}</template>
<script setup lang="ts">
const total = [1, 2].filter((n) => n > 1).sum();
</script>`,
    "src/Count.svelte": `<script lang="ts">
  export let numbers: number[];
  $: count = numbers.filter((n) => n > 1).count();
</script>`,
  },
  { typescript: "typescript", "ts-patch": "ts-patch", vue: "vue", svelte: "svelte" },
);

const verdictsOf = (...paths: string[]) => project.kfuse(["explain", "--all", ...paths]).stdout.match(/^src.*/gm);

test("explain reports each chain of a component once, at its own place", () => {
  expect(verdictsOf()).toEqual([
    "src/Count.svelte:3:14  one pass  filter > count",
    "src/Total.vue:3:15  one pass  filter > sum",
  ]);
  expect(verdictsOf("src/Total.vue")).toEqual(["src/Total.vue:3:15  one pass  filter > sum"]);
});
