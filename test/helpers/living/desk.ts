import { plan } from "../../../src/index.js";
import { waysOut } from "../../../src/report/ways-out.js";
import { consulateOf, day, iso } from "../dated.js";
import { againstFacts, againstWorld } from "./checks.js";
import { Diary, isEnding, isOfTrip, isSameAttempt } from "./diary.js";
import {
  againstDiary,
  againstDoubts,
  againstEarlier,
  entryInWords,
  factInWords,
  lacking,
  tripsInDoubt,
} from "./memory.js";
import { againstKept, againstMoves, againstWayOut } from "./moves.js";
import { inAnotherOrder, orderOfTelling, retold } from "./orders.js";

/** Where a traveller tells the file what has happened and reads its reports. It throws if one fails a check. */
export class Desk {
  diary = new Diary();
  /** The commands that changed the file, for whoever reads a failure. */
  story = [];
  /** The questions that a fact has settled. */
  settled = new Set();

  constructor(terminal, world, { random, chance, count }) {
    Object.assign(this, { terminal, world, random, chance, count });
  }

  get today() {
    return this.world.today;
  }

  fail(fault) {
    if (!fault) return;
    const file = JSON.stringify(this.terminal.itinerary);
    throw new Error(
      `${fault}\ntoday: ${iso(this.today)}; not yet told: ${this.diary}\n${file}\n${this.story.join("\n")}`,
    );
  }

  // Telling the file.

  async type(command, ...words) {
    return this.enter([command, this.terminal.path, ...words, "--today", iso(this.today)]);
  }

  async enter(words) {
    const result = await this.terminal.run(words);
    this.story.push(`${words.toSpliced(1, 1).join(" ")} -> ${result.status}`);
    if (result.status === 0) this.view = { output: result.output };
    return result;
  }

  /** Tells these entries in any order. `suggested` is the report's command for the one that there is. */
  async tell(entries, suggested) {
    const { diary, terminal } = this;
    const [before, wasTrue] = [terminal.itinerary, !diary.hasWrongDate];
    const order = orderOfTelling(entries, diary, this.random);
    for (const entry of order) {
      if (!diary.owed.includes(entry)) continue;
      const isWanted = entries.includes(entry);
      if (isWanted && !entry.isTold && this.chance("wrong date") && (await this.mistell(entry))) continue;
      let result = await this.record(entry, entry.trueDate, isWanted && suggested);
      // The truth may well contradict an untruth, which the traveller must then put right.
      for (let tries = 0; result.status !== 0 && diary.untruths.length > 0 && tries < 3; tries++) {
        for (const one of diary.untruths.filter((other) => other !== entry)) await this.record(one, one.trueDate);
        result = await this.record(entry, entry.trueDate);
      }
      if (result.status !== 0) this.fail(`a true fact is refused: ${result.output}`);
    }
    const isWhole = wasTrue && !diary.hasWrongDate && this.story.at(-order.length - 1)?.endsWith("-> 2") !== true;
    if (order.length > 1 && isWhole)
      this.compared(await inAnotherOrder(before, order, await this.read(), diary, this.random), "another order");
  }

  /** Tells the whole diary again, to a copy of the itinerary that knows none of it. */
  async retell() {
    const { terminal, diary, random } = this;
    if (!diary.hasWrongDate) this.compared(await retold(terminal.itinerary, diary, iso(this.today), random), "retold");
  }

  compared({ order, fault }, event) {
    this.fail(fault);
    if (order) this.count(event);
    const isOvertaken = (entry, place) =>
      order.slice(0, place).some((one) => one.name === entry.name && one.attempt > entry.attempt);
    if (order?.some(isOvertaken)) this.count("attempts told out of order");
  }

  /** Records a day that is a little out, to be corrected later. False if that cannot be. */
  async mistell(entry) {
    const date = entry.trueDate + this.random.pick([-2, -1, 1]);
    const own = this.diary.entries.filter(({ name }) => name === entry.name);
    if (entry !== own.at(-1) || entry.attempt !== 0 || isEnding(entry) || date > this.today) return false;
    entry.tellOn = this.today + this.random.between(1, 8);
    return (await this.record(entry, date)).status === 0;
  }

  async record(entry, date, suggested) {
    const { diary, terminal, world } = this;
    const { name, fact, isTold, to } = entry;
    const [file, report] = [terminal.itinerary, await this.read()];
    const isTrue = !diary.hasWrongDate && date === entry.trueDate;
    const naming = this.naming(entry, report);
    const dating = fact === "cancelled" ? [] : [iso(to ?? date)];
    const result = await (suggested && naming.length === 0
      ? this.enter(suggested)
      : this.type("mark", name, fact, ...dating, ...naming));
    if (result.status !== 0) return result;
    if (isTold) {
      const changed = changedFields(file, terminal.itinerary);
      if (changed.some((field) => field !== fact)) this.fail(`a correction changes more than its date: ${changed}`);
    }
    this.fail(againstMoves([], file, terminal.itinerary, diary, { apart: [name] }));
    if (isTold || this.today > entry.trueDate) this.count(isTold ? "correction" : "late record");
    const overtaking =
      isTold || isOfTrip(entry) ? [] : diary.told.filter((one) => one.order > entry.order && !isOfTrip(one));
    for (const one of overtaking) this.count(`out of order ${one.name === name ? "within" : "across"} applications`);
    const asked = report.questions.find(
      (one) => one.asksIfWent && (isOfTrip(entry) ? one.trip.name : one.visa) === name,
    );
    this.noteTold(entry, date);
    if (fact === "moved") world.takeUp(name, terminal.itinerary);

    const after = await this.read();
    if (isTrue) this.fail(againstEarlier(report, after, this.settled));
    if (asked && (isOfTrip(entry) || fact === asked.kind)) {
      const isSame = ({ asksIfWent, visa, trip }) => asksIfWent && visa === asked.visa && trip.name === asked.trip.name;
      if (after.questions.some(isSame)) this.fail(`an answer is not used: ${name} ${fact}, to "${asked.question}"`);
      this.count(`answer: ${isOfTrip(entry) ? fact : "it came"}`);
    }
    return result;
  }

  noteTold(entry, date) {
    const { world } = this;
    Object.assign(entry, { isTold: true, date });
    if (entry.fact === "lodged")
      entry.due = entry.news ?? consulateOf(world.itinerary, world.fieldsOf(entry.name)).ready(date);
  }

  /** An attempt's first fact names its passport, unless the report asks about that one or names it. */
  naming(entry, report) {
    if (isOfTrip(entry) || this.diary.told.some((one) => isSameAttempt(one, entry))) return [];
    const asked = report.questions.find(({ visa, cause }) => visa === entry.name && cause === "missed");
    const named =
      asked?.passports[0] ?? (report.kept && report.visas.find(({ visa }) => visa === entry.name)?.passport);
    if (named !== entry.passport) return ["--passport", entry.passport];
    if (report.passports.length > 1) this.count("passport left to the report");
    return [];
  }

  /** Answers that all went as planned, if the report's backlog is true. */
  async tellAsPlanned() {
    const { diary } = this;
    const before = await this.read();
    // A passport that was still to get comes on its day, and is not in the diary.
    const backlog = before.backlog.filter(({ visa, passport }) => visa !== passport).map(entryInWords);
    const untold = diary.owed.filter(({ isTold }) => !isTold);
    if (backlog.length === 0 || diary.untruths.length > 0 || lacking(backlog, untold.map(factInWords)).length > 0)
      return;
    const { status, output } = await this.type("mark", "--as-planned");
    if (status !== 0) this.fail(`a true backlog is refused: ${output}`);
    for (const entry of untold) if (backlog.includes(factInWords(entry))) this.noteTold(entry, entry.date);
    const after = await this.read();
    this.fail(againstEarlier(before, after, this.settled));
    // The backlog may be what first shows that a passport which was asked back has come, and so that more is overdue.
    const left = after.backlog.filter(({ visa }) => !this.diary.presentOf(visa).some((one) => one.isAskedBack));
    if (left.length > 0) this.fail(`a backlog is left: ${left.map(entryInWords)}`);
    if (before.questions[0].asksIfWent) this.count("answer: as planned");
  }

  async keep() {
    const [file, shown] = [this.terminal.itinerary, await this.read()];
    const { status, output } = await this.type("keep");
    if (status !== 0) this.fail(`a plan cannot be kept: ${output}`);
    this.fail(againstMoves(shown.changes, file, this.terminal.itinerary, this.diary));
    await this.look();
    if (this.report.changes.length > 0) this.fail("a plan changes as soon as it is kept");
    if (this.report.marginDays !== shown.marginDays) this.fail("the plan that is kept is not the one that was shown");
  }

  // Reading the report.

  /** The report on the file as it stands, checked against all that the file was told. */
  async read() {
    const { terminal, world, diary } = this;
    const { itinerary } = terminal;
    const today = iso(this.today);
    if (this.last?.itinerary === itinerary && this.last.report.today === today) return this.last.report;
    const report = await plan(itinerary, { today }).catch((error) => this.fail(`no report: ${error.stack}`));
    this.last = { itinerary, report };
    const inDoubt = tripsInDoubt(itinerary, diary, world);
    this.fail(againstDiary(report, diary));
    this.fail(againstDoubts(report, inDoubt, itinerary));
    this.fail(againstKept(report, itinerary, diary));
    if (inDoubt.some(({ depart }) => day(depart) < this.today)) this.count("trip in doubt");
    if (report.safer) this.count("safer plan");
    return report;
  }

  /** Also checks the report's steps and its text, and tries every command that the text suggests. */
  async look() {
    if (this.view?.isChecked) return;
    const { terminal, world, diary } = this;
    const report = await this.read();
    const output =
      this.view?.output ??
      (isQuiet(report) ? "" : (await terminal.run(["plan", terminal.path, "--today", report.today])).output);
    this.report = report;
    this.view = { output, isChecked: true, suggestions: terminal.suggestionsIn(output) };
    this.count(report.status);
    if (report.changes.length > 0) this.count("change");
    if (/undefined|NaN|[a-z] null|1970/.test(output)) this.fail(`the text has a hole: ${output}`);
    this.fail(againstFacts(report, diary.told, world));
    const doubted = report.questions.find(
      ({ asksIfWent, trip }) => asksIfWent && day(terminal.itinerary.trips[trip.index].depart) < this.today,
    );
    if (diary.owed.length === 0 && doubted) this.fail(`a trip is in doubt though all is told: ${doubted.summary}`);
    if (diary.owed.length === 0 && report.questions.length + report.warnings.length === 0) {
      this.fail(againstWorld(report, world));
      this.count("report held to the world");
    }
    for (const words of this.view.suggestions) {
      if (words[3] === "moved" && world.isStay(words[2])) continue;
      const after = await this.trySuggestion(words);
      const { changes } = words.includes("--margin") || words.includes("--fresh") ? report.safer : report;
      if (words[0] === "keep") this.fail(againstMoves(changes, terminal.itinerary, after, diary));
    }
  }

  /** Returns the itinerary that the command would leave. */
  async trySuggestion(printed) {
    const later = printed.includes("expected") ? this.today + 3 : this.today;
    const date = iso(printed.includes("moved") ? this.world.freeDayFor(printed[2], this.today + 1) : later);
    const words = printed.map((word) => (word === "DATE" ? date : word));
    const { status, output, itinerary } = await this.terminal.try(words);
    if (status !== 0) this.fail(`a suggested command fails: ${output.slice(-300)}\n${words.join(" ")}`);
    this.count(`suggested ${words[0]}`);
    return itinerary;
  }

  /** Tries each way out of the report that was looked at, and takes the one that `choose` picks. */
  async takeWayOut(choose) {
    const ways = waysOut(this.report);
    const commandFor = (one) =>
      this.view.suggestions.find(([command]) => command === "fix").with(2, `${ways.indexOf(one) + 1}`);
    for (const one of ways) {
      const after = await this.trySuggestion(commandFor(one));
      this.fail(await againstWayOut(one, this.terminal.itinerary, after, this.diary));
      if (one.moves.length > 0) this.count("way out with moves");
    }
    const way = choose(ways);
    if (way.kind === "withdraw")
      this.diary.presentOf(way.visa).find(({ fact }) => fact === "lodged").isAskedBack = true;
    await this.enter(commandFor(way));
    this.story.push(way.summary);
    return way;
  }
}

/** Whether a report gives nothing to type, so that its text need not be made. */
function isQuiet({ status, kept, safer, changes, questions, steps }) {
  const isDue = (step) =>
    step.kind !== "depart" && (step.of === "passport" || ["today", "overdue"].includes(step.status));
  return status === "planned" && kept && !safer && changes.length + questions.length === 0 && !steps.some(isDue);
}

function changedFields(before, after) {
  return ["trips", "passports", "errands"].flatMap((list) =>
    (after[list] ?? []).flatMap((record, place) =>
      Object.keys({ ...record, ...before[list][place] }).filter(
        (field) => JSON.stringify(record[field]) !== JSON.stringify(before[list][place][field]),
      ),
    ),
  );
}
