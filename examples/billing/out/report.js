import { Capped, Hourly, Money, resident, Ticket } from "./model.js";
function takings(tickets) {
    // kfuse-expect
    let sum = Money.ZERO;
    for (let i = 0; i < tickets.length; i++) {
        const ticket = tickets[i];
        if (i in tickets && ticket.isSettled) {
            const price = ticket.price;
            sum = sum.plus(price);
        }
    }
    return sum;
}
/** Stops at the first match, since each caller passes a pure test. */
function firstPlate(tickets, test) {
    // kfuse-expect
    if (typeof test !== "function") throw new TypeError("The callback of filter is not a function");
    for (let i = 0; i < tickets.length; i++) {
        const ticket = tickets[i];
        if (i in tickets && test(ticket)) return ticket.plate;
    }
    return null;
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
