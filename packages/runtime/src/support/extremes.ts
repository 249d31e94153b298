// One step of `min` and `max`. The first of equals stays, and NaN wins.
import { compare } from "../core/order.js";

export function lesserOf<T>(best: T, value: T): T {
  return value !== value || (best === best && compare("min", value, best) < 0) ? value : best;
}

export function greaterOf<T>(best: T, value: T): T {
  return value !== value || (best === best && compare("max", value, best) > 0) ? value : best;
}
