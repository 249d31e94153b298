import { classOf } from "../src/analysis/effects/index.js";
import { classOfCallback, conflictOfStages, expectGroups } from "./effects-fixture.js";

const setup = { kfuse: true };

expectGroups(
  "a callback that uses kfuse",
  {
    pure: [
      "grid.map((row) => row.filterNot((x) => x < 0).mapNotNull((x) => x || null).distinct().sumOf((x) => x * 2))",
      "grid.map((row) => kt.sum(kt.filter(row, (x) => x > 0)))",
      "import { count as size } from 'kfuse';; grid.map((row) => size(row))",
      "grid.map((row) => row.take(2).drop(0).windowed(2, { step: 1 }).chunked(3).firstOrNull())",
      "grid.map((row) => row.sortedBy((x) => -x).maxOrNull())",
      "grid.map((row) => row.joinToString({ separator: '-', limit: 3 }, (x) => `${x}`))",
      "grid.map((row) => row.groupingBy((x) => x % 2).eachCount().mapValues(([, n]) => n + 1))",
      "grid.map((row) => row.zip(xs).plus(row.zipWithNext()).toMap())",
      "grid.map((row) => row.fold(new Set<number>(), (acc, x) => acc.add(x)))",
      "grid.map((row) => row.mapTo([] as number[], (x) => x).addAll(row))",
      "grid.map((row) => kt.buildList<number>((list) => { list.addAll(row); }))",
      "grid.map((row) => row.asSequence().map((x) => x + 1).flatMap((x) => kt.sequenceOf(x, x)).take(2).toList())",
      "const evens = (row: number[]) => row.asSequence().filter((x) => x % 2 === 0);; grid.map((row) => evens(row).count())",
      "xs.map((x) => kt.until(0, 4).map((j) => x * j))",
      "xs.map((x) => [...kt.rangeTo(0, x).step(2), ...kt.downTo('z', 'a')])",
      "xs.map((x) => kt.generateSequence(x, (n) => n + 1).take(3).sum())",
      "xs.map((x) => kt.maxOf(x, 1) + kt.coerceAtLeast(x, 0) + table.values().sum())",
      "xs.map((x) => x.let((y) => y + 1).takeIf((y) => y > 0))",
      "declare const bag: number[] | Set<number>;; xs.map((x) => bag.filter((y) => y > x).count())",
      "anys.map((a) => [a].filterIsInstance(String))",
      "const isBig = (x: number) => x > 9;; xs.filter(kt.not(isBig))",
      "rows.sortedWith(kt.compareBy((r: Row) => r.name).thenByDescending((r) => r.when).reversed())",
      "const byId = kt.compareBy((r: Row) => r.id);; grid.map(() => rows.sortedWith(byId.thenWith(byId)))",
      "xs.sortedWith(kt.nullsFirst(kt.naturalOrder<number>()))",
      "rows.fold(new Map<number, Row[]>(), (acc, r) => { acc.getOrPut(r.id, () => []).push(r); return acc; })",
    ],
    mayThrow: [
      "grid.map((row) => row.first())",
      "grid.map((row) => kt.single(row))",
      "grid.map((row) => row.maxOf((x) => x))",
      "grid.map((row) => kt.reduce(row, (a, b) => a + b))",
      "grid.map((row) => row.elementAt(1))",
      "grid.map((row) => row.requireNoNulls())",
      "xs.map((x) => xs.take(x))",
      "xs.map(() => xs.drop(-1))",
      "xs.map(() => xs.chunked(0))",
      "xs.map((step) => xs.windowed(2, { step }))",
      "xs.map((x) => kt.until(0, 9).step(x))",
      "words.map((w) => kt.rangeTo('a', w))",
      "xs.map((x) => kt.rangeTo(0, x).reversed())",
      "words.map((w) => table.getValue(w))",
      "xs.map(() => { throw new kt.IllegalStateError('no'); })",
      "grid.map((row) => row.asSequence().map((x) => BigInt(x)))",
    ],
    writes: [
      "let c = 0;; grid.map((row) => row.sumOf(() => c++))",
      "let c = 0;; grid.map((row) => row.asSequence().onEach(() => { c++; }))",
      "let c = 0;; xs.map(() => kt.run(() => c++))",
      "let c = 0;; xs.map((x) => kt.with(x, () => c++))",
      "let c = 0;; xs.filter(kt.not(() => c++))",
      "let c = 0;; rows.sortedWith(kt.compareBy((r: Row) => r.id).thenBy(() => c++))",
      "let c = 0;; grid.map((row) => row.groupingBy((x) => x).fold(() => c++, (_, a: number) => a))",
      "grid.map((row) => row.removeAll(xs))",
      "grid.map((row) => kt.sortDescending(row))",
      "grid.map((row) => row.filterTo(xs, (x) => x > 0))",
      "grid.map((row) => row.onEach(() => {}).add(1))",
      "grid.map((row) => row.ifEmpty(() => [0]).push(1))",
      "grid.map((row) => row.groupByTo(new Map([[1, xs]]), (x) => x))",
      "grid.map((row) => row.shuffled())",
      "grid.map((row) => row.randomOrNull())",
      "words.map((w) => table.getOrPut(w, () => 1))",
    ],
    unknown: [
      "grid.map((row) => row.count(save))",
      "declare const lazy: kt.Sequence<number>;; xs.map(() => lazy.count())",
      "declare const lazy: kt.Sequence<number>;; xs.map(() => xs.flatMapIndexed(() => lazy))",
      "declare const lazies: kt.Sequence<number>[];; xs.map(() => lazies.flatten())",
      "declare const lazies: kt.Sequence<number>[];; xs.map(() => lazies.firstOrNull()?.count())",
      "const it = xs.values();; xs.map(() => xs.zip(it))",
      "const own = () => ({ next: () => save(1) }) as unknown as ArrayIterator<number>;; xs.map(() => [...own()])",
      "xs.map(() => kt.sequence(function* () { yield 1; }).count())",
      "class V { compareTo(_: V) { return save(1); } };; xs.map(() => [new V()].sorted())",
      "class V { compareTo(_: V) { return save(1); } };; xs.sortedWith(kt.compareBy(() => new V()))",
      "class V { compareTo(_: V) { return save(1); } };; [new V()].sortedWith(kt.naturalOrder<V>())",
      "class Query { count() { return save(1); } };; [new Query()].map((q) => q.count())",
      "const sum = (row: number[]) => save(row);; grid.map((row) => sum(row))",
      "const sink = { push: save };; grid.map((row) => row.toCollection(sink))",
    ],
  },
  classOfCallback,
  setup,
);

expectGroups(
  "where a map can have a default, a callback",
  {
    unknown: ["const defaulted = table.withDefault(save);; words.map((w) => defaulted.getValue(w))"],
  },
  classOfCallback,
  setup,
);

expectGroups(
  "the conflict between two kfuse stages",
  {
    none: [
      "xs.filterNot((x) => x > 0).mapTo([] as number[], (x) => x)",
      "const out: number[] = []; xs.mapTo(out, (x) => x);; xs.filterNot((x) => x > 0).forEach((x) => out.add(x))",
      "let total = 0;; xs.asSequence().filter((x) => x > 0).forEach((x) => { total += x; })",
    ],
    unknown: ["kt.until(0, 9).filter((x) => x > 0).forEach(save)"],
    sharedState: [
      "const list = [1];; list.filterNot((x) => x > 9).mapTo(list, (x) => x * 10)",
      "const list = [1];; list.asSequence().filter((x) => x > 0).forEach((x) => { list.push(x); })",
      "const list = [1]; list.also((it) => { grid[0] = it; });; grid[0]!.filter((x) => x > 0).forEach((x) => list.push(x))",
    ],
  },
  conflictOfStages,
  setup,
);

expectGroups(
  "walking a sequence",
  {
    pure: ["xs.asSequence().map((x) => x + 1)", "kt.asSequence(members)", "kt.until(0, 3)"],
    writesOutward: ["let c = 0;; xs.asSequence().map(() => c++).take(1)"],
    unknown: ["const stored = xs.asSequence();; stored", "function* g() { yield 1; };; kt.asSequence(g())"],
  },
  ({ effects, node }) => classOf(effects.ofWalking(node)),
  setup,
);
