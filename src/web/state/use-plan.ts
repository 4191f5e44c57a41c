import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { InputProblem } from "../../model/input-error.js";
import type { Report } from "../../report/types.js";
import { type Draft, documentOf, textOf, tripsInUse } from "../draft/draft.js";
import { Engine } from "../engine.js";
import type { Job, Progress } from "../worker/protocol.js";
import type { EditorState } from "./editor.js";

export const SECONDS = 10;
const PATIENT_SECONDS = 120;
/** A search that an edit has made pointless gets this long to finish, since a new worker must warm up again. */
const MS_OF_GRACE = 150;
const MS_FOR_A_QUICK_PLAN = 1000;
/** Painting the plan comes first. */
const MS_BEFORE_REHEARSING = 250;
/** Most searches end sooner than this, and their provisional plans would only flicker. */
const MS_BEFORE_PROVISIONAL = 70;
const MS_TO_WAIT_FOR_PAINT = 150;

/** What became of one draft. */
export interface Outcome {
  readonly draft: Draft;
  /** The same for two drafts that plan alike, on the same day. */
  readonly key: string;
  readonly problems: readonly InputProblem[];
  /** The latest report, and its draft. Where there are problems it is an earlier one, on some of the same trips. */
  readonly shown: { readonly draft: Draft; readonly report: Report } | null;
}

export interface Planning {
  /** The latest outcome, which may be for an earlier draft. */
  readonly outcome: Outcome | null;
  readonly isCurrent: boolean;
  /** The report on the draft as it now stands, once it is final. Only this may be acted on. */
  readonly report: Report | null;
  /** Of the search now running. */
  readonly seconds: number;
  readonly limit: number;
  /** Undefined once the longer limit has been tried. */
  readonly searchLonger: (() => void) | undefined;
}

const engine = new Engine("planner");
let running: Promise<unknown> | null = null;
/** The first plan is made a few more times while the user reads it, so that their first edit meets optimised code. */
let rehearsalsLeft = 4;

function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** A hidden tab paints nothing, so the wait has a limit. */
function nextPaint(): Promise<void> {
  const painted = new Promise(requestAnimationFrame).then(() => pause(0));
  return Promise.race([painted, pause(MS_TO_WAIT_FOR_PAINT)]);
}

async function engineIsFree(): Promise<void> {
  const waitedFor = running;
  if (!waitedFor) return;
  await Promise.race([waitedFor, pause(MS_OF_GRACE)]);
  if (running !== waitedFor) return;
  engine.stop();
  running = null;
}

/** A first day fixes today as the day before it, so the device's date is passed only where there is none. */
export function planJob(draft: Draft, today: string, timeLimitSeconds: number): Job<"plan"> {
  const hasFirstDay = textOf(draft.settings.from).trim() !== "";
  return { itinerary: documentOf(draft), options: { timeLimitSeconds, ...(!hasFirstDay && { today }) } };
}

function keyOf(draft: Draft, today: string): string {
  return JSON.stringify([today, documentOf(draft, { withIds: true })]);
}

function sharesTrips(one: Draft, other: Draft): boolean {
  const ids = new Set(tripsInUse(one).map(({ id }) => id));
  return other.trips.some(({ id }) => ids.has(id));
}

/** Plans each draft as it is judged. */
export function usePlan({ draft, judged, today }: EditorState): Planning {
  const [outcome, setOutcome] = useState<(Outcome & { readonly limit: number }) | null>(null);
  const [seconds, setSeconds] = useState(0);
  const [patientWith, setPatientWith] = useState<string | null>(null);
  const key = useMemo(() => keyOf(judged, today), [judged, today]);
  const limit = patientWith === key ? PATIENT_SECONDS : SECONDS;

  useLayoutEffect(() => {
    let isWanted = true;
    let provisionalTimer: ReturnType<typeof setTimeout> | undefined;
    /** The first provisional report reaches the screen before the work of showing a better one begins. */
    let firstPaint: Promise<void> | undefined;
    const asked = performance.now();
    const show = (report: Report | undefined, problems: readonly InputProblem[] = []): void =>
      setOutcome((before) => {
        const earlier = before?.shown && sharesTrips(before.shown.draft, judged) ? before.shown : null;
        return { draft: judged, key, limit, problems, shown: report ? { draft: judged, report } : earlier };
      });
    const onProgress = ({ elapsedSeconds, report }: Progress): void => {
      if (!isWanted) return;
      setSeconds(Math.floor(elapsedSeconds));
      if (!report) return;
      clearTimeout(provisionalTimer);
      const showInTurn = async (): Promise<void> => {
        if (firstPaint) await firstPaint;
        firstPaint ??= nextPaint();
        if (isWanted) show(report);
      };
      provisionalTimer = setTimeout(showInTurn, asked + MS_BEFORE_PROVISIONAL - performance.now());
    };
    setSeconds(0);
    void engineIsFree().then(async () => {
      if (!isWanted) return;
      const job = planJob(judged, today, limit);
      const answer = engine.run("plan", job, onProgress);
      running = answer;
      const { value, problems } = await answer;
      running = null;
      clearTimeout(provisionalTimer);
      await firstPaint;
      if (!isWanted) return;
      setSeconds(0);
      show(value, problems);
      const isWorthIt = value?.trips.length && performance.now() - asked < MS_FOR_A_QUICK_PLAN;
      await pause(MS_BEFORE_REHEARSING);
      for (; isWanted && isWorthIt && rehearsalsLeft > 0; rehearsalsLeft--) {
        running = engine.run("plan", job);
        await running;
        running = null;
      }
    });
    return () => {
      isWanted = false;
      clearTimeout(provisionalTimer);
    };
  }, [key, limit]);

  const isCurrent = outcome?.limit === limit && outcome.key === (draft === judged ? key : keyOf(draft, today));
  const latest = isCurrent && outcome.problems.length === 0 ? outcome.shown?.report : null;
  return {
    outcome,
    isCurrent,
    report: latest && !latest.provisional ? latest : null,
    seconds,
    limit,
    searchLonger: limit === SECONDS ? () => setPatientWith(key) : undefined,
  };
}
