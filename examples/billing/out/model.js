// A car park's tickets and tariffs. The reports call these methods and getters, and none needs a tag.
export class Money {
    cents;
    static ZERO = new Money(0);
    constructor(cents) {
        this.cents = cents;
    }
    plus(other) {
        return new Money(this.cents + other.cents);
    }
    atMost(cap) {
        return this.cents > cap.cents ? cap : this;
    }
}
export class Hourly {
    centsPerHour;
    constructor(centsPerHour) {
        this.centsPerHour = centsPerHour;
    }
    priceOf(hours) {
        return new Money(Math.ceil(hours) * this.centsPerHour);
    }
}
export class Capped extends Hourly {
    cap;
    constructor(centsPerHour, cap) {
        super(centsPerHour);
        this.cap = cap;
    }
    priceOf(hours) {
        return super.priceOf(hours).atMost(this.cap);
    }
}
export const resident = { priceOf: () => Money.ZERO };
export class Ticket {
    plate;
    hours;
    tariff;
    paidCents;
    constructor(plate, hours, tariff, paidCents) {
        this.plate = plate;
        this.hours = hours;
        this.tariff = tariff;
        this.paidCents = paidCents;
    }
    get price() {
        return this.tariff.priceOf(this.hours);
    }
    get isSettled() {
        return this.paidCents >= this.price.cents;
    }
    stayedOver(hours) {
        return this.hours > hours;
    }
}
