import * as kfuse from "kfuse";
import { ArrayDeque, listOf, mutableMapOf, recordOf, to } from "kfuse";
const directions = listOf(to(0, 1), to(1, 0), to(0, -1), to(-1, 0));
function locate(maze, mark) {
    let y = -1;
    for (let i = 0; i < maze.length; i++) {
        const row = maze[i];
        if (row.includes(mark)) {
            y = i;
            break;
        }
    }
    return recordOf({ x: maze[y].indexOf(mark), y });
}
export function stepsToExit(maze) {
    const start = locate(maze, "S");
    const exit = locate(maze, "E");
    const steps = mutableMapOf([start, 0]);
    const queue = new ArrayDeque([start]);
    while (queue.isNotEmpty()) {
        const here = queue.removeFirst();
        if (here === exit)
            return kfuse.getValue(steps, here);
        const unseen = [];
        for (let i = 0; i < directions.length; i++) {
            if (i in directions) {
                const [dx, dy] = directions[i];
                const next = recordOf({ x: here.x + dx, y: here.y + dy });
                if (maze[next.y][next.x] !== "#" && !steps.has(next)) unseen.push(next);
            }
        }
        for (let i = 0; i < unseen.length; i++) {
            steps.set(unseen[i], kfuse.getValue(steps, here) + 1);
        }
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
