import type { Flight } from "./flights.js";

export function countLate(flights: Flight[]): number {
  return flights.filter((f) => f.delay > 15).count();
}

export function longHaulDelay(flights: Flight[]): number {
  return flights
    .filterNot((f) => f.distance < 2000)
    .map((f) => f.delay)
    .average();
}

export function firstVeryLate(flights: Flight[]): Flight | null {
  return flights.filter((f) => f.delay > 600).firstOrNull();
}

export function worstHours(flights: Flight[]): { hour: number; flights: number; delay: number }[] {
  return flights
    .groupBy((f) => Math.floor(f.time))
    .map(([hour, group]) => ({ hour, flights: group.length, delay: group.sumOf((f) => f.delay) / group.length }))
    .filter((row) => row.flights >= 1000)
    .sortedByDescending((row) => row.delay)
    .take(3);
}
