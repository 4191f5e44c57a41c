import { waysOut } from "../../../src/report/ways-out.js";
import { byDate, consulateOf, day, iso, journeyIn, visaOf } from "../dated.js";
import { isToDo, setOut, waivedIn } from "./checks.js";
import { Desk } from "./desk.js";
import { ENDS, isEnding, isOfTrip } from "./diary.js";
import { entryInWords, factInWords, lacking } from "./memory.js";
import { World } from "./world.js";

const LONGEST_LIFE = 240;
const SELDOM_OFFERED = ["reapply", "withdraw", "today", "passport"];

/**
 * Lives through a season day by day with the command, doing what the reports say, and throws if one fails a check.
 * `odds` say how often each thing goes wrong, and `count` is told of each event.
 */
export class Traveller {
  /** While the traveller tells the file nothing: the `report` that is followed, and the day `until` which that lasts. */
  silence = null;

  constructor(terminal, first, { random, odds, delay, count }) {
    const chance = (event) => random.fraction() < (odds[event] ?? 0);
    const luck = (name) => {
      const wasRefused = this.diary.entries.some((one) => one.name === name && isEnding(one));
      return this.silence?.isSmooth
        ? { delay: 0 }
        : { delay: delay(), fails: chance(wasRefused ? "another refusal" : "refusal") };
    };
    const world = new World(terminal.itinerary, first, luck);
    const desk = new Desk(terminal, world, { random, chance, count });
    Object.assign(this, { terminal, random, chance, count, world, desk, diary: desk.diary });
  }

  get today() {
    return this.world.today;
  }

  get report() {
    return this.desk.report;
  }

  async live() {
    const { world, desk, diary } = this;
    const last = this.today + LONGEST_LIFE;
    const hasFuture = () => world.duties.length > 0 || world.trips.some((trip) => day(trip.return) >= this.today);
    let end = "life to its end";
    for (; this.today < last && (hasFuture() || this.silence); world.today++) {
      desk.view = undefined;
      await this.takeDeliveries();
      const goesOn = (await this.keepSilent()) || (await this.follow());
      if (!goesOn) end = "life with no way on";
      else if (this.isStranded()) end = "stranded abroad";
      else continue;
      break;
    }
    await desk.tell(diary.owed);
    await desk.retell();
    this.count(end);
  }

  /** False if nothing gives a plan any more. */
  async follow() {
    const { world, desk } = this;
    await this.changeMind();
    await desk.tell(this.diary.owed.filter(({ tellOn }) => tellOn <= this.today));
    const isDue = this.report?.steps.some(({ date, status }) => status !== "done" && day(date) === this.today);
    const isLeaving = world.trips.some(({ depart }) => day(depart) === this.today);
    const isIdle = !(desk.view || isDue || isLeaving || this.report?.status !== "planned" || this.chance("glance"));
    return isIdle || this.doTheDay(isLeaving);
  }

  /** Whether a stay ends while a consulate there has the passport. */
  isStranded() {
    const { attempts, trips } = this.world;
    const ending = trips.filter((trip) => day(trip.return) === this.today).map(({ name }) => name);
    return [...attempts].some(
      ([name, { wait }]) => wait?.hoped === "received" && ending.includes(this.world.fieldsOf(name).lodgeDuring),
    );
  }

  async doTheDay(isLeaving) {
    await this.desk.look();
    const hasStep = this.report.steps.some((step) => isToDo(step) && step.status === "today");
    const isUrgent = isLeaving || hasStep;
    if (!isUrgent && this.diary.owed.length > 0) return true;
    if (!isUrgent && this.report.status !== "planned") {
      if (this.chance("despair")) this.fallSilent();
      if (this.silence || this.chance("dithering")) return true;
    }
    if (!(await this.settle())) return false;
    if (isLeaving && !(await this.leave())) return false;
    if (!isLeaving && this.diary.owed.length === 0 && this.chance("silence")) {
      // A new trip's steps may have no kept days yet.
      await this.desk.keep();
      this.fallSilent();
    }
    if (!(await this.keepSilent())) await this.takeSteps();
    return true;
  }

  // Telling.

  /** Notes an event, which the file is told of now or some days later. */
  async happened(event, suggested) {
    const isLate = this.chance("late record");
    const entry = this.diary.add(event, this.silence?.until ?? this.today + (isLate ? this.random.between(1, 8) : 0));
    this.count(event.fact);
    if (entry.attempt === 2) this.count("third attempt");
    if (entry.tellOn > this.today || this.silence) return;
    await this.desk.tell([entry], suggested);
    if (entry.attempt > 0) await this.desk.retell();
  }

  /** Passes on what the consulate says of a wait that is late. */
  async passOnNews(name) {
    const { wait } = this.world.attempts.get(name) ?? {};
    if (!(wait?.comes > Math.max(wait?.due, this.today))) return;
    await this.desk.tell(this.diary.owed.filter((entry) => entry.name === name && !entry.isTold));
    const { status, output } = await this.desk.type("mark", name, "expected", iso(wait.comes));
    if (status !== 0) this.desk.fail(`true news is refused: ${output}`);
    wait.named = iso(wait.comes);
    this.expect(name, wait.comes);
    this.count("news");
  }

  expect(name, due) {
    this.world.attempts.get(name).wait.due = due;
    const latest = this.diary.entries.findLast((entry) => entry.name === name && !isOfTrip(entry));
    Object.assign(latest, { due, news: due });
  }

  // Saying nothing until after a departure.

  fallSilent() {
    const { world, random, report } = this;
    const next = world.trips.find(({ depart }) => day(depart) > this.today);
    if (!next || journeyIn(world.trips, next).start < day(next.depart)) return;
    const later = world.trips.filter((trip) => trip !== next && day(trip.depart) >= day(next.depart));
    const until = Math.min(day(next.depart) + random.between(1, 6), ...later.map(({ depart }) => day(depart)));
    if (until > day(next.depart)) this.silence = { report, until, trip: next, isSmooth: this.chance("smooth") };
  }

  /** Follows the last report that was read, as far as the world allows. False if it is no day of silence. */
  async keepSilent() {
    if (!this.silence) return false;
    const { world } = this;
    const { report, until, trip, isSmooth } = this.silence;
    if (this.today === until) {
      await this.breakSilence();
      return false;
    }
    if (this.today === day(trip.depart)) {
      if (setOut(world, report)) await this.stayHome(trip);
      else this.count("left in silence");
    }
    for (const step of report.steps.filter((one) => isToDo(one) && day(one.date) === this.today)) {
      const isMissed = world.obstacleTo(step, waivedIn(report, world)) || (!isSmooth && this.chance("missed step"));
      if (!isMissed) await this.take(step);
    }
    return true;
  }

  async stayHome({ name, depart, return: back }) {
    const { world } = this;
    this.count("stayed in silence");
    const isHop =
      journeyIn(
        world.trips,
        world.trips.find((trip) => trip.name === name),
      ).end > day(back);
    if (isHop || world.isStay(name) || !this.chance("moving")) return this.giveUp(name);
    world.giveUp(name);
    const to = world.freeDayFor(name, this.silence.until + this.random.between(5, 30));
    await this.happened({ name, fact: "moved", date: day(depart), to });
  }

  /** Reads what the report asks, and answers it. */
  async breakSilence() {
    const { desk, diary } = this;
    const { report } = this.silence;
    this.silence = null;
    await desk.look();
    const planned = report.steps.flatMap((step) => factOf(step) ?? []).filter(({ date }) => date < this.today);
    const happened = diary.owed.filter(({ date }) => date < this.today);
    const inWords = (facts) => facts.map(factInWords).sort();
    if (report.status === "planned" && String(inWords(planned)) === String(inWords(happened))) {
      // A passport that was asked back can come with the visa or without, so it has a question of its own.
      const certain = happened.filter(({ name }) => !diary.presentOf(name).some((one) => one.isAskedBack));
      const left = lacking(inWords(certain), this.report.backlog.map(entryInWords));
      if (left.length > 0) desk.fail(`all went as planned, and the backlog lacks ${left}`);
    }
    if (this.chance("one answer")) await desk.tellAsPlanned();
    await desk.tell(diary.owed);
  }

  // Coming to a plan.

  /** Brings the file to a kept plan, by whatever it takes. False if nothing does. */
  async settle() {
    for (let round = 0; round < 12; round++) {
      await this.desk.look();
      const { status, changes, questions, kept } = this.report;
      const isSettled = status === "planned" && kept && changes.length === 0;
      const toKeep = questions.filter(({ cause }) => cause === "missed" || ENDS.includes(cause));
      if (isSettled && toKeep.length === 0) return true;
      // Keeping says that no step was taken but those recorded.
      if (this.diary.owed.length > 0) await this.desk.tell(this.diary.owed);
      else if (status !== "planned") {
        if (!(await this.findWayOut())) return false;
      } else if (toKeep.some(({ cause }) => cause === "refused") && this.chance("giving up")) {
        await this.giveUp(toKeep.find(({ cause }) => cause === "refused").visa);
      } else {
        await this.desk.keep();
        return true;
      }
    }
    return false;
  }

  async findWayOut() {
    for (const { visa } of this.report.questions) await this.passOnNews(visa);
    await this.desk.look();
    if (this.report.status === "planned") return true;
    if (waysOut(this.report).length === 0) {
      const lost = this.report.conflict.find((name) => this.mayGiveUp(name));
      if (lost) await this.giveUp(lost);
      return Boolean(lost);
    }
    const way = await this.desk.takeWayOut((all) => {
      const kinds = [...new Set(all.map((one) => one.kind))];
      const rare = kinds.filter((one) => SELDOM_OFFERED.includes(one));
      const kind = this.random.pick(rare.length > 0 && this.chance("rare way out") ? rare : kinds);
      return this.random.pick(all.filter((one) => one.kind === kind));
    });
    this.count(`way out: ${way.kind}`);
    this.carryOut(way);
    await this.takeDeliveries();
    return true;
  }

  /** Does in the world what a way out has written in the file. */
  carryOut(way) {
    const { world } = this;
    world.learn(this.terminal.itinerary);
    const attempt = world.attempts.get(way.visa);
    if (way.kind === "withdraw") {
      Object.assign(attempt.wait, { outcome: "withdrawn", comes: day(way.date) + this.random.pick([-1, 0, 0, 0, 2]) });
      this.expect(way.visa, day(way.date));
    } else if (way.kind === "reapply" && !way.renamed) {
      if (attempt?.wait?.hoped === "received") this.desk.fail("applying again forgets a passport that is away");
      world.attempts.delete(way.visa);
      this.diary.restart(way.visa, this.today);
    }
    for (const { visa } of way.changes ?? (way.kind === "faster" ? [way] : [])) {
      const { lodged, wait } = world.attempts.get(visa) ?? {};
      if (!lodged) continue;
      wait.comes = consulateOf(world.itinerary, world.fieldsOf(visa)).ready(lodged);
      this.expect(visa, wait.comes);
    }
  }

  // Acting.

  async takeDeliveries() {
    for (const event of this.world.deliver()) {
      if (event.fact === "received" && this.world.fieldsOf(event.name).replaces) this.count("renewal");
      if (event.fact === "received" && this.world.itinerary.errands.some(({ name }) => name === event.name))
        this.count("errand");
      await this.happened(event);
    }
  }

  async changeMind() {
    const { world, random } = this;
    for (const name of world.attempts.keys()) if (this.chance("news")) await this.passOnNews(name);
    const unwanted = this.chance("cancelling") && random.pick([...world.trips, ...world.itinerary.errands])?.name;
    if (unwanted && this.mayGiveUp(unwanted)) await this.giveUp(unwanted);
    if (this.chance("short visa")) this.findVisaShort();
    if (this.chance("new trip")) this.addTrip();
  }

  /** Notices that a visa which has come ends before its last trip does. */
  findVisaShort() {
    const { itinerary } = this.terminal;
    const isHeld = (name) => this.diary.presentOf(name).some(({ fact }) => fact === "received");
    const last = this.world.trips.findLast((trip) => day(trip.depart) > this.today + 7 && isHeld(visaOf(trip)));
    if (!last || this.diary.owed.length > 0) return;
    const first = byDate(itinerary.trips).find((trip) => visaOf(trip) === visaOf(last));
    const printed = { ...first, validUntil: iso(day(last.depart) - 1) };
    this.write(itinerary.trips.with(itinerary.trips.indexOf(first), printed), "short visa");
  }

  write(trips, event) {
    this.terminal.save({ ...this.terminal.itinerary, trips });
    this.world.learn(this.terminal.itinerary);
    this.desk.story.push(`${event}, written by hand on ${iso(this.today)}`);
    this.desk.view = {};
    this.count(event);
  }

  addTrip() {
    const { itinerary } = this.terminal;
    const depart = this.today + this.random.between(15, 50);
    const isClear = itinerary.trips.every((trip) => day(trip.return) < depart || day(trip.depart) > depart + 2);
    if (!isClear || itinerary.trips.length > 6) return;
    const trip = { name: `New ${itinerary.trips.length}`, depart: iso(depart), return: iso(depart + 2) };
    this.write([...itinerary.trips, { ...trip, processing: "3 working days" }], "new trip");
  }

  mayGiveUp(name) {
    const { trips, duties, today } = this.world;
    const trip = trips.find((one) => one.name === name);
    return trip ? !trip.cancelled && day(trip.depart) >= today : duties.some((one) => one.name === name);
  }

  /** Gives up a trip, every trip of a visa, an errand or a renewal, and the trips whose visas were to be got on them. */
  async giveUp(name) {
    const { world } = this;
    const sharing = world.trips.filter((trip) => trip.visa === name).map((trip) => trip.name);
    for (const one of (sharing.length > 0 ? sharing : [name]).filter((other) => this.mayGiveUp(other))) {
      world.giveUp(one);
      await this.happened({ name: one, fact: "cancelled", date: this.today });
      const dependent = world.trips.filter((trip) => world.fieldsOf(visaOf(trip)).lodgeDuring === one);
      for (const trip of dependent) await this.giveUp(trip.name);
    }
  }

  /** Sets out, or misses the trip. False if no plan is left after that. */
  async leave() {
    const { world } = this;
    const leaving = world.trips.find(({ depart, cancelled }) => day(depart) === this.today && !cancelled);
    const isMissed = leaving && journeyIn(world.trips, leaving).start === this.today && this.chance("missed trip");
    const lost = isMissed ? leaving : setOut(world, this.report)?.trip;
    if (!lost) return true;
    if (!isMissed && this.diary.owed.length > 0) {
      await this.desk.tell(this.diary.owed);
      return (await this.settle()) && this.leave();
    }
    if (!isMissed && this.report.questions.length + this.report.warnings.length === 0)
      this.desk.fail(`the traveller is turned back without warning: ${lost.name}`);
    this.count(isMissed ? "missed trip" : "turned back");
    await this.giveUp(lost.name);
    return true;
  }

  async takeSteps() {
    const tried = new Set();
    for (;;) {
      await this.desk.look();
      const isNew = ({ kind, visa }) => !tried.has(`${kind} ${visa}`);
      const step = this.report.steps.find((one) => isToDo(one) && one.status === "today" && isNew(one));
      if (!step) return;
      tried.add(`${step.kind} ${step.visa}`);
      if (this.world.obstacleTo(step, waivedIn(this.report, this.world))) this.count("step that must wait");
      else if (this.chance("missed step")) this.count("missed step");
      else await this.take(step);
    }
  }

  async take(step) {
    const event = this.world.take(step);
    const needsPassport = step.kind === "lodge" || this.world.fieldsOf(step.visa).applying === "in person";
    const suggested = this.desk.view?.suggestions?.find(
      (words) => words[2] === step.visa && words[3] === event.fact && !/^(\d{4}-|DATE)/.test(words[4]),
    );
    await this.happened({ ...event, needsPassport }, suggested);
    await this.takeDeliveries();
  }
}

/** The fact that a step which is still to come will be, if it goes as planned. */
function factOf({ kind, awaits, status, of, visa: name, date, passport, outcome }) {
  if (kind === "depart" || of === "passport" || status === "done") return undefined;
  const fact =
    outcome ?? { apply: "applied", lodge: "lodged" }[kind] ?? (awaits === "approval" ? "approved" : "received");
  return { name, fact, date: day(date), passport };
}
