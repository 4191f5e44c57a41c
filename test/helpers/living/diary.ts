import { iso } from "../dated.js";

/** In the order in which they happen. */
export const STEPS = ["applied", "approved", "lodged", "received"];
export const ENDS = ["refused", "withdrawn"];

export const isEnding = ({ fact }) => ENDS.includes(fact);
export const isOfTrip = ({ fact }) => fact === "cancelled" || fact === "moved";
export const isSameAttempt = (one, other) => one.name === other.name && one.attempt === other.attempt;

/** What has happened, and how much of it the itinerary's file has been told. It forgets nothing. */
export class Diary {
  /** Each has a `name`, a `fact`, its `attempt` from 0, the `date` that is or will be in the file, and its `trueDate`. */
  entries = [];
  /** The attempts that a way out gave up, each with its `name`, `attempt` and `date`. */
  restarts = [];

  add(event, tellOn) {
    const attempt = isOfTrip(event) ? undefined : this.attemptAfter(this.entries, event.name);
    const entry = { ...event, attempt, trueDate: event.date, order: this.entries.length, tellOn, isTold: false };
    this.entries.push(entry);
    return entry;
  }

  restart(name, date) {
    this.restarts.push({ name, date, attempt: this.attemptAfter(this.entries, name) });
  }

  attemptAfter(entries, name) {
    const over = [...entries.filter(isEnding), ...this.restarts].filter((one) => one.name === name);
    const begun = entries.filter((one) => one.name === name && !isOfTrip(one));
    return Math.max(0, ...over.map(({ attempt }) => attempt + 1), ...begun.map(({ attempt }) => attempt));
  }

  get told() {
    return this.entries.filter(({ isTold }) => isTold);
  }

  /** What is told of the attempt that is the present one, for all that is told. */
  presentOf(name) {
    const attempt = this.attemptAfter(this.told, name);
    return this.told.filter((one) => isSameAttempt(one, { name, attempt }));
  }

  /** The entries that the file lacks, or has wrong. */
  get owed() {
    return this.entries.filter(({ isTold, date, trueDate }) => !isTold || date !== trueDate);
  }

  get hasWrongDate() {
    return this.entries.some(({ date, trueDate }) => date !== trueDate);
  }

  /** The entries for want of which the file says something false: a wrong date, or that a trip is made. */
  get untruths() {
    return this.owed.filter((one) => one.isTold || isOfTrip(one));
  }

  toString() {
    return this.owed.map(({ name, fact, trueDate }) => `${name} ${fact} ${iso(trueDate)}`).join(", ") || "nothing";
  }
}
