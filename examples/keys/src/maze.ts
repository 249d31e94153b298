import { ArrayDeque, listOf, mutableMapOf, recordOf, to } from "kfuse";

type Point = Readonly<{ x: number; y: number }>;

const directions = listOf(to(0, 1), to(1, 0), to(0, -1), to(-1, 0));

function locate(maze: readonly string[], mark: string): Point {
  const y = maze.indexOfFirst((row) => row.includes(mark));
  return recordOf({ x: maze[y].indexOf(mark), y });
}

export function stepsToExit(maze: readonly string[]): number | null {
  const start = locate(maze, "S");
  const exit = locate(maze, "E");
  const steps = mutableMapOf(to(start, 0));
  const queue = new ArrayDeque([start]);
  while (queue.isNotEmpty()) {
    const here = queue.removeFirst();
    if (here === exit) return steps.getValue(here);

    const unseen = directions
      .map(([dx, dy]) => recordOf({ x: here.x + dx, y: here.y + dy }))
      .filter((next) => maze[next.y][next.x] !== "#" && !steps.has(next));
    unseen.associateWithTo(steps, () => steps.getValue(here) + 1);
    queue.addAll(unseen);
  }
  return null;
}

// prettier-ignore
const maze = [
  "##########",
  "#S..#....#",
  "#.#.#.##.#",
  "#.#...#E.#",
  "##########",
];
console.log(`The exit is ${stepsToExit(maze)} steps away.`);
