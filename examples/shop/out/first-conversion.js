const toQuantity = (text) => (/^\d+$/.test(text) ? Number(text) : null);
export function firstQuantity(fields) {
    for (let i = 0; i < fields.length; i++) {
        const field = fields[i];
        const value = toQuantity(field.trim());
        if (value != null) return value;
    }
    return null;
}
console.log(firstQuantity(["boxes", " 12 ", "7"]));
