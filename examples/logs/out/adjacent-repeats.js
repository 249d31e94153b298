export function changes(probes) {
    const result = [];
    let previous;
    let started = false;
    for (let i = 0; i < probes.length; i++) {
        const probe = probes[i];
        const key = probe.status;
        if (!started || !(key === previous || (previous !== previous && key !== key))) {
            started = true;
            previous = key;
            result.push(`${probe.status} at ${probe.at}`);
        }
    }
    return result;
}
console.log(changes([
    { at: 1, status: "up" },
    { at: 2, status: "up" },
    { at: 3, status: "down" },
    { at: 4, status: "up" },
]));
