// A car park's tickets and tariffs. The reports call these methods and getters, and none needs a tag.

export class Money {
  static readonly ZERO = new Money(0);

  constructor(readonly cents: number) {}

  plus(other: Money): Money {
    return new Money(this.cents + other.cents);
  }

  atMost(cap: Money): Money {
    return this.cents > cap.cents ? cap : this;
  }
}

export interface Tariff {
  priceOf(hours: number): Money;
}

export class Hourly implements Tariff {
  constructor(private readonly centsPerHour: number) {}

  priceOf(hours: number): Money {
    return new Money(Math.ceil(hours) * this.centsPerHour);
  }
}

export class Capped extends Hourly {
  constructor(
    centsPerHour: number,
    private readonly cap: Money,
  ) {
    super(centsPerHour);
  }

  override priceOf(hours: number): Money {
    return super.priceOf(hours).atMost(this.cap);
  }
}

export const resident: Tariff = { priceOf: () => Money.ZERO };

export class Ticket {
  constructor(
    readonly plate: string,
    readonly hours: number,
    private readonly tariff: Tariff,
    private readonly paidCents: number,
  ) {}

  get price(): Money {
    return this.tariff.priceOf(this.hours);
  }

  get isSettled(): boolean {
    return this.paidCents >= this.price.cents;
  }

  stayedOver(hours: number): boolean {
    return this.hours > hours;
  }
}
