import * as kfuse from "kfuse/support";
export function countLate(flights) {
    let count = 0;
    for (let i = 0; i < flights.length; i++) {
        if (i in flights) {
            const f = flights[i];
            count += (f.delay > 15) | 0;
        }
    }
    return count;
}
export function longHaulDelay(flights) {
    let count = 0;
    let sum = 0;
    for (let i = 0; i < flights.length; i++) {
        const f = flights[i];
        if (!(f.distance < 2000)) {
            sum += f.delay;
            count++;
        }
    }
    return sum / count;
}
export function firstVeryLate(flights) {
    for (let i = 0; i < flights.length; i++) {
        const f = flights[i];
        if (i in flights && f.delay > 600) return f;
    }
    return null;
}
export function worstHours(flights) {
    const top = new kfuse.Top(3, true);
    const groups = new kfuse.Groups();
    for (let i = 0; i < flights.length; i++) {
        const f = flights[i];
        const key = Math.floor(f.time);
        let group = groups.get(key);
        if (group === undefined) {
            group = { count: 0, sum: 0 };
            groups.set(key, group);
        }
        group.count++;
        group.sum += f.delay;
    }
    for (const [hour, group] of groups.map) {
        const row = { hour, flights: group.count, delay: group.sum / group.count };
        if (row.flights >= 1000) {
            const key = row.delay;
            if (!(key <= top.bar)) top.add(row, key);
        }
    }
    return top.toList();
}
