// A subclass elsewhere could override `priceOf`. With wholeProgram,
// kfuse takes these two for the only ones, and sees that both are
// pure. Turn the switch off to see the chain split.
export function main() {
  return tariffs
    .map((tariff) => tariff.priceOf(3))
    .filter((price) => price > 20)
    .sum();
}

class Hourly {
  constructor(readonly rate: number) {}
  priceOf(hours: number) {
    return this.rate * hours;
  }
}

class Capped extends Hourly {
  override priceOf(hours: number) {
    return Math.min(this.rate * hours, 50);
  }
}

const tariffs: Hourly[] = [];
for (let i = 0; i < 5000; i++)
  tariffs.push(i % 3 ? new Hourly(i % 25) : new Capped(i % 25));
