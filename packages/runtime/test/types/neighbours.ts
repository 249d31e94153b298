// Code of other libraries, whose types extend or imitate the built-in collections.
import { asFlow, type Flow } from "kfuse";
import { lineFlow } from "kfuse/node";
import { observable, type IObservableArray } from "mobx";
import { reactive, readonly, ref } from "vue";
import { typeOf } from "./exactly.js";

const list: IObservableArray<number> = observable([1, 2]);
typeOf(list.sum()).is<number>();
typeOf(list.clear()).is<number[]>();
export const plain: [number[], Set<number>, Map<string, number>] = [
  list,
  observable.set([1]),
  observable.map<string, number>(),
];

typeOf(ref([{ n: 1 }]).value.sumOf(({ n }) => n)).is<number>();
typeOf(readonly([1]).first()).is<number>();
typeOf(reactive(new Map([["a", 1]])).getValue("a")).is<number>();
export const unwrapped: Set<number> = ref(new Set([1])).value;

typeOf(Buffer.from("a").sum()).is<number>();
export const bytes: Uint8Array = Buffer.from("a");
typeOf(new URLSearchParams().keys().toList()).is<string[]>();
typeOf(
  document
    .querySelectorAll("a")
    .values()
    .count((link) => link.href !== ""),
).is<number>();

// A user's own members still win over the scope functions.
export class Job {
  run(times: number): number {
    return times;
  }
}
export const options: { run?(): void; apply?: (value: number) => string } = {};
typeOf(new Job().run(1)).is<number>();
typeOf(Math.max.apply(null, [1])).is<number>();

declare const body: ReadableStream<Uint8Array>;
declare const readerOnly: Pick<ReadableStream<string>, "getReader" | "pipeTo">;
typeOf(asFlow(body)).is<Flow<Uint8Array>>();
typeOf(asFlow(readerOnly)).is<Flow<string>>();
lineFlow(body)
  .plus(lineFlow(process.stdin))
  .mapConcurrent(2, (url, signal) => fetch(url, { signal }))
  .cancellable(AbortSignal.timeout(1));
export const proxied: number = new Proxy({ size: 1 }, { get: (target) => target.size }).size;
