// The cases of cases/flows.ts in other libraries.
import { Readable } from "node:stream";
import * as ix from "ix/asynciterable";
import * as ixo from "ix/asynciterable/operators";
import * as rx from "rxjs";

const isLate = (f) => f.delay > 15;
const isBehind = (f) => f.delay > 0;
const isUsual = (delay) => delay < 1000;
const distanceOf = (f) => f.distance;
const delayOf = (f) => f.delay;
const add = (a, b) => a + b;
const addDistance = (sum, f) => sum + f.distance;
const lastOf = (source, ...operators) => rx.lastValueFrom(rx.from(source).pipe(...operators));

export const rivals = {
  "filter, sumOf": {
    IxJS: ({ rows }) => ix.sum(ix.from(rows()).pipe(ixo.filter(isLate)), { selector: distanceOf }),
    RxJS: ({ rows }) => lastOf(rows(), rx.filter(isLate), rx.reduce(addDistance, 0)),
    "Node's streams": ({ rows }) => Readable.from(rows()).filter(isLate).reduce(addDistance, 0),
  },
  "flatten, filter, map, toList": {
    IxJS: ({ pages }) =>
      ix.toArray(
        ix.from(pages()).pipe(
          ixo.concatMap((page) => page),
          ixo.filter(isLate),
          ixo.map(distanceOf),
        ),
      ),
    RxJS: ({ pages }) => lastOf(pages(), rx.concatAll(), rx.filter(isLate), rx.map(distanceOf), rx.toArray()),
    "Node's streams": ({ pages }) =>
      Readable.from(pages())
        .flatMap((page) => page)
        .filter(isLate)
        .map(distanceOf)
        .toArray(),
  },
  "filter, async map, sum": {
    IxJS: ({ rows, lookUp }) => ix.sum(ix.from(rows()).pipe(ixo.filter(isBehind), ixo.map(lookUp))),
    RxJS: ({ rows, lookUp }) => lastOf(rows(), rx.filter(isBehind), rx.concatMap(lookUp), rx.reduce(add, 0)),
    "Node's streams": ({ rows, lookUp }) => Readable.from(rows()).filter(isBehind).map(lookUp).reduce(add, 0),
  },
  "map, drop, takeWhile, count": {
    IxJS: ({ rows }) => ix.count(ix.from(rows()).pipe(ixo.map(delayOf), ixo.skip(10), ixo.takeWhile(isUsual))),
    RxJS: ({ rows }) => lastOf(rows(), rx.map(delayOf), rx.skip(10), rx.takeWhile(isUsual), rx.count()),
    // They have no takeWhile.
    async "Node's streams"({ rows }) {
      let count = 0;
      await Readable.from(rows())
        .map(delayOf)
        .drop(10)
        .every((delay) => isUsual(delay) && ++count);
      return count;
    },
  },
};
