export function knownPrices(cents) {
    const result = new Map();
    for (const [key, price] of cents) {
        if (price != null) result.set(key, price / 100);
    }
    return result;
}
console.log(knownPrices(new Map([
    ["tea", 350],
    ["scone", null],
    ["jam", 425],
])));
