// The messages that fused code throws too. The transformer imports this file, so it imports nothing.

export function emptyMessage(operation: string): string {
  return `${operation}: there are no elements`;
}

export function noMatchMessage(operation: string): string {
  return `${operation}: no element matches`;
}

export function manyMessage(operation: string): string {
  return `${operation}: found more than one element`;
}

export function nullElementMessage(operation: string): string {
  return `${operation}: an element is null or undefined`;
}

export function indexMessage(operation: string, index: number | string): string {
  return `${operation}: index ${index} is out of bounds`;
}
