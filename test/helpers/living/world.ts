import {
  byDate,
  collector,
  consulateOf,
  day,
  daysIn,
  isDate,
  isDuring,
  journeyIn,
  lineOf,
  plus,
  takenTrips,
  visaOf,
} from "../dated.js";

/**
 * Where the passports and the traveller really are. It shares no code with the planner, and takes from an itinerary
 * only the trips and the consulates' rules, never a fact or a kept plan.
 */
export class World {
  /** By name, each application that has begun and not failed: its passport, and the days on which things happened. */
  attempts = new Map();
  /** The passports that went on the latest journey, and the day on which it began. */
  bag = { passports: [], packed: 0 };
  /** The names of the trips and errands that are given up. */
  givenUp = new Set();
  /** What really came on the morning of a departure will do. A plan may not count on that for a later day. */
  realUntil = Number.POSITIVE_INFINITY;

  /** `luck(name)` gives the `delay` of a wait, and whether it `fails`. */
  constructor(itinerary, today, luck) {
    Object.assign(this, { today, luck });
    this.learn(itinerary);
  }

  learn(written = this.written) {
    const marked = (list = []) => list.map((one) => (this.givenUp.has(one.name) ? { ...one, cancelled: true } : one));
    // A renewal that has been handed in goes on, wanted or not.
    const passports = marked(written.passports).map((one) =>
      one.cancelled && this.attempts.get(one.name)?.lodged ? { ...one, cancelled: false, by: undefined } : one,
    );
    this.written = written;
    this.itinerary = { ...written, trips: marked(written.trips), errands: marked(written.errands), passports };
    this.trips = takenTrips(this.itinerary.trips);
  }

  giveUp(name) {
    this.givenUp.add(name);
    this.learn();
  }

  /** A trip that was given up is to be made after all, on the days that `written` now gives it. */
  takeUp(name, written) {
    this.givenUp.delete(name);
    this.learn(written);
  }

  /** Whether a visa is to be got during a trip, which then cannot be moved at will. */
  isStay(name) {
    return this.written.trips.some(({ lodgeDuring }) => lodgeDuring === name);
  }

  /** The first day from `first` on to which a trip can be moved, clear of all the others. */
  freeDayFor(name, first) {
    const { trips } = this.written;
    const own = trips.find((trip) => trip.name === name);
    const last = first + day(own.return) - day(own.depart);
    const isInTheWay = (trip) => trip !== own && day(trip.depart) <= last + 1 && first - 1 <= day(trip.return);
    return trips.some(isInTheWay) ? this.freeDayFor(name, first + 1) : first;
  }

  /** A copy in which every wait ends `late` days after the day that the traveller was given. */
  rehearsal(late) {
    const copy = new World(this.itinerary, this.today, () => ({ delay: late }));
    copy.bag = this.bag;
    copy.realUntil = this.today;
    for (const [name, { wait, ...attempt }] of this.attempts) {
      const comes = wait?.outcome === "withdrawn" ? wait.due : wait?.due + late;
      const outcome = wait?.outcome === "refused" ? wait.hoped : wait?.outcome;
      copy.attempts.set(name, { ...attempt, wait: wait && { ...wait, comes, outcome } });
    }
    return Object.assign(copy, { written: this.written, givenUp: this.givenUp, cameBack: this.cameBack });
  }

  fieldsOf(name) {
    const { trips, errands, passports } = this.itinerary;
    const sharing = byDate(trips.filter((trip) => visaOf(trip) === name));
    return [...errands, ...passports].find((one) => one.name === name) ?? Object.assign({}, ...sharing.toReversed());
  }

  get isTravelling() {
    return isDuring(this.trips, this.today);
  }

  /** The last day of the journey that the bag was packed for. */
  get bagUntil() {
    const first = this.trips.find((trip) => day(trip.depart) === this.bag.packed);
    return first ? journeyIn(this.trips, first).end : 0;
  }

  /** The first day on which a passport is in hand; infinite while its renewal has not come. */
  heldFrom(name) {
    const { from, processing } = this.fieldsOf(name);
    return processing ? (this.attempts.get(name)?.received ?? Number.POSITIVE_INFINITY) : (day(from) ?? 0);
  }

  placeOf(passport) {
    const successor = lineOf(this.itinerary.passports, passport)[1];
    if (this.heldFrom(passport) > this.today) return "not held";
    if ([...this.attempts.values()].some((one) => one.passport === passport && one.wait?.hoped === "received"))
      return "away";
    if (successor && this.heldFrom(successor) <= this.today) return "replaced";
    return this.today <= this.bagUntil && this.bag.passports.includes(passport) ? "journey" : "home";
  }

  /** The day from which an application is in hand, if it is. */
  inHandSince(name) {
    const { processing, approval } = this.fieldsOf(name);
    if (processing !== "none") return this.attempts.get(name)?.received;
    return approval ? this.attempts.get(name)?.approved : 0;
  }

  /** The day on which a wait that is over by `ready` can end for the traveller. */
  endOf(name, ready) {
    const { wait } = this.attempts.get(name);
    const isFetched = wait.hoped === "received" && wait.outcome !== "withdrawn";
    // The counter serves on the day that the consulate has named, even if it is usually closed then.
    const fields = { ...this.fieldsOf(name), lodged: true, expected: wait.named };
    return isFetched ? collector(this.itinerary, fields)(ready) : ready;
  }

  /** Ends the waits that end today, and returns them as facts. */
  deliver() {
    const ended = [...this.attempts].filter(
      ([name, { wait }]) => wait?.comes <= this.today && this.endOf(name, this.today) === this.today,
    );
    return ended.map(([name, attempt]) => {
      const fact = attempt.wait.outcome;
      const back = attempt.wait.hoped === "received" ? attempt.passport : undefined;
      if (back) this.cameBack = { ...this.cameBack, [back]: this.today };
      if (fact === attempt.wait.hoped) this.attempts.set(name, { ...attempt, [fact]: this.today, wait: undefined });
      else this.attempts.delete(name);
      if (fact !== attempt.wait.hoped) this.learn();
      return { name, fact, date: this.today, passport: attempt.passport };
    });
  }

  /** Why a step cannot be taken today, or nothing if it can. `waived` are the visas that the plan does without. */
  obstacleTo({ kind, visa: name, passport }, waived) {
    const fields = this.fieldsOf(name);
    const attempt = this.attempts.get(name);
    const { isOpen, hasCounter } = consulateOf(this.itinerary, fields);
    const isVisit = kind === "lodge" ? !fields.transit : fields.applying === "in person";
    const isMine = kind === "lodge" ? fields.lodgeBy !== "agent" : isVisit;
    const stay = kind === "lodge" && this.trips.find((trip) => trip.name === fields.lodgeDuring);
    const place = passport && this.placeOf(passport);
    const isAwaited = (other) => this.inHandSince(other) === undefined && !waived(other);

    if (attempt && (kind === "apply" || attempt.lodged)) return "it has been done";
    if (attempt && attempt.passport !== passport) return `it began on ${attempt.passport}`;
    if (kind === "lodge" && fields.approval && !attempt?.approved) return "it is not approved";
    if (!attempt && fields.after?.some(isAwaited)) return "what it comes after is not in hand";
    if (!(isVisit ? hasCounter : isOpen)(this.today)) return "the consulate is shut";
    if (isMine && daysIn(this.itinerary.busy).includes(this.today)) return "the traveller is busy";
    if (isMine && (stay ? !isDuring([stay], this.today) : this.isTravelling)) return "the traveller is elsewhere";
    if (kind === "apply" && !isVisit)
      return place === "not held" && this.fieldsOf(passport).replaces ? "the new passport has not come" : undefined;
    const isHandedInToday = [...this.attempts.values()].some(
      (one) => one.passport === passport && one.lodged === this.today,
    );
    if (kind === "apply" && isHandedInToday) return undefined;
    return place === (stay ? "journey" : "home") ? undefined : `the passport is ${place}`;
  }

  take({ kind, visa: name, passport }) {
    const fields = this.fieldsOf(name);
    const consulate = consulateOf(this.itinerary, fields);
    const [fact, hoped] = kind === "apply" ? ["applied", "approved"] : ["lodged", "received"];
    const due = kind === "apply" ? consulate.wait(this.today, fields.approval) : consulate.ready(this.today);
    const { delay, fails } = this.luck(name);
    const comes = Math.max(Math.min(due, this.today + 1), due + delay);
    const wait = { hoped, due, comes, outcome: fails ? "refused" : hoped };
    this.attempts.set(name, { ...this.attempts.get(name), passport, [fact]: this.today, wait });
    return { name, fact, date: this.today, passport };
  }

  cameInTime(came) {
    return came < this.today || came <= this.realUntil;
  }

  /** Sets out on a journey with those of `passports` that are at home. */
  pack(passports) {
    const isReady = (one) =>
      this.placeOf(one) === "home" && this.cameInTime(Math.max(this.heldFrom(one), this.cameBack?.[one] ?? 0));
    this.bag = { passports: passports.filter(isReady), packed: this.today };
  }

  /** Why the traveller would be turned back on a trip that departs today, or nothing. */
  obstacleToTrip(trip, { passport, carry }) {
    if (trip.passport === "none") return undefined;
    const name = visaOf(trip);
    const [fields, attempt] = [this.fieldsOf(name), this.attempts.get(name)];
    const lineFrom = (first) => lineOf(this.itinerary.passports, first);
    const isWithMe = (one, validity = "0 days") =>
      this.placeOf(one) === "journey" && !(day(this.fieldsOf(one).expires) < plus(day(trip.return), validity));
    if (!passport || !isWithMe(passport, trip.validity)) return "its passport is elsewhere, or expires";
    const taken = [passport, ...carry];
    if (trip.carry?.some((one) => !lineFrom(one).some((held) => taken.includes(held) && isWithMe(held))))
      return "a passport to carry is elsewhere, or expires";

    const allowed = fields.outlivesPassport ? trip.passport?.flatMap(lineFrom) : trip.passport;
    if (allowed?.includes(passport) === false) return "it may not use that passport";
    if (fields.outlivesPassport && trip.passport && !trip.passport.some((one) => taken.includes(one)))
      return "the old passport, which has the visa, stays behind";
    if (fields.visaFreeWith?.flatMap(lineFrom).includes(passport)) return undefined;
    if (!this.cameInTime(this.inHandSince(name))) return "its visa is not in hand";
    if (attempt && attempt.passport !== passport) return "its visa is in another passport";
    const issued = attempt?.lodged ?? attempt?.applied;
    const lastDayOf = (limit) => (isDate(limit) ? day(limit) : limit && issued && plus(issued, limit) - 1);
    const hasEnded =
      lastDayOf(fields.validUntil ?? fields.validFor) < day(trip.return) || lastDayOf(fields.enterBy) < this.today;
    return hasEnded ? "its visa ends too soon" : undefined;
  }

  /** The errands and renewals that are still to be done. */
  get duties() {
    const { errands, passports } = this.itinerary;
    return [...errands, ...passports].filter(
      ({ name, processing, cancelled }) => processing && !cancelled && this.inHandSince(name) === undefined,
    );
  }
}
