const toQuantity = (text: string): number | null => (/^\d+$/.test(text) ? Number(text) : null);

export function firstQuantity(fields: string[]): number | null {
  return fields.mapNotNull((field) => toQuantity(field.trim())).firstOrNull();
}

console.log(firstQuantity(["boxes", " 12 ", "7"]));
