// Chains over the arrays of Vue and MobX, read inside an effect that subscribes to them.
import { autorun, observable } from "mobx";
import { effect, reactive, stop } from "vue";
import type { Flight, Way } from "./case.js";

export function inputOf(flights: Flight[]) {
  const listsOf = () => ({ rows: flights.map((flight) => ({ ...flight })), delays: flights.map((f) => f.delay) });
  return { vue: reactive(listsOf()), mobx: observable(listsOf()), plain: listsOf() };
}

function inVue<T>(read: () => T): T | undefined {
  let value: T | undefined;
  stop(effect(() => (value = read())));
  return value;
}

function inMobx<T>(read: () => T): T | undefined {
  let value: T | undefined;
  autorun(() => (value = read()))();
  return value;
}

export const losses: Record<string, Way<ReturnType<typeof inputOf>>> = {
  "Vue: filter.map over objects": ({ vue: { rows } }) =>
    inVue(() => rows.filter((f) => f.delay > 0).map((f) => f.distance)),
  "Vue: filter.map over numbers": ({ vue: { delays } }) => inVue(() => delays.filter((x) => x > 0).map((x) => x * 2)),
  "Vue: a copy, sorted and cut": ({ vue: { delays } }) => inVue(() => [...delays].sort((a, b) => b - a).slice(0, 3)),
  "Vue: includes after a copy": ({ vue: { delays } }) => inVue(() => [...delays].includes(0.5)),
  "Vue: unique numbers": ({ vue: { delays } }) => inVue(() => delays.filter((x, i, all) => all.indexOf(x) === i)),
  "Vue: an inner list in flatMap": ({ vue: { delays } }) =>
    inVue(() => [1, 2].flatMap((k) => delays.map((x) => x * k)).filter((x) => x > 0)),
  "Vue: for…of over a filter": ({ vue: { delays } }) =>
    inVue(() => {
      let total = 0;
      for (const delay of delays.filter((x) => x > 0)) total += delay;
      return total;
    }),
  "MobX: filter.length": ({ mobx: { rows } }) => inMobx(() => rows.filter((f) => f.delay > 0).length),
  "MobX: filter.map over numbers": ({ mobx: { delays } }) =>
    inMobx(() => delays.filter((x) => x > 0).map((x) => x * 2)),
  "MobX: slice, sorted and cut": ({ mobx: { delays } }) =>
    inMobx(() =>
      delays
        .slice()
        .sort((a, b) => b - a)
        .slice(0, 3),
    ),
  "MobX: toSorted and cut": ({ mobx: { delays } }) => inMobx(() => delays.toSorted((a, b) => b - a).slice(0, 3)),
  "MobX: map.some with no hit": ({ mobx: { delays } }) => inMobx(() => delays.map((x) => x * 2).some((x) => x === 1)),
  "a plain array beside them": ({ plain: { delays } }) => delays.filter((x) => x > 0).map((x) => x * 2),
};
