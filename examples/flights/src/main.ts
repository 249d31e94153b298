import { countLate, firstVeryLate, longHaulDelay, worstHours } from "./analysis.js";
import { loadFlights } from "./flights.js";

const flights = loadFlights();
console.log(`${countLate(flights)} of ${flights.length} flights were over 15 minutes late.`);
console.log(`Flights of 2,000 miles or more were ${longHaulDelay(flights).toFixed(1)} minutes late on average.`);
console.log(`The first flight over ten hours late flew ${firstVeryLate(flights)?.distance} miles.`);
for (const { hour, delay } of worstHours(flights))
  console.log(`At ${hour}:00 the mean delay was ${delay.toFixed(1)} minutes.`);
