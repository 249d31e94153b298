import { Capped, Hourly, Money, resident, Ticket } from "./model.js";

function takings(tickets: readonly Ticket[]): Money {
  // kfuse-expect
  return tickets
    .filter((ticket) => ticket.isSettled)
    .map((ticket) => ticket.price)
    .fold(Money.ZERO, (sum, price) => sum.plus(price));
}

/** Stops at the first match, since each caller passes a pure test. */
function firstPlate(tickets: readonly Ticket[], test: (ticket: Ticket) => boolean): string | null {
  // kfuse-expect
  return tickets
    .filter(test)
    .map((ticket) => ticket.plate)
    .firstOrNull();
}

const visitor = new Hourly(250);
const commuter = new Capped(250, new Money(1200));
const today = [
  new Ticket("KL-204", 1.5, visitor, 500),
  new Ticket("MN-871", 9, commuter, 1200),
  new Ticket("PQ-033", 30, resident, 0),
  new Ticket("RS-590", 4, visitor, 250),
];

console.log(`Takings: ${takings(today).cents} cents`);
console.log(`First unpaid: ${firstPlate(today, (ticket) => !ticket.isSettled)}`);
console.log(`First overnight: ${firstPlate(today, (ticket) => ticket.stayedOver(24))}`);
