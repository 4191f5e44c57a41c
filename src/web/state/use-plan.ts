import { useLayoutEffect, useState } from "preact/hooks";
import { Engine } from "../engine.js";
import type { Result } from "../worker/protocol.js";
import { type Draft, documentOf, tripsInUse } from "./draft.js";

const SECONDS = 10;
const PATIENT_SECONDS = 120;
/** A search that an edit has made pointless gets this long to finish, since a new worker must warm up again. */
const MS_OF_GRACE = 150;
const MS_FOR_A_QUICK_PLAN = 1000;

export interface Outcome {
  readonly draft: Draft;
  readonly result: Result<"plan">;
}

export interface Planning {
  /** The latest outcome, which may be for an earlier draft. */
  readonly outcome: Outcome | null;
  readonly isCurrent: boolean;
  /** Of the search now running. */
  readonly seconds: number;
  readonly limit: number;
  /** Undefined once the longer limit has been tried. */
  readonly searchLonger: (() => void) | undefined;
}

const engine = new Engine();
let running: Promise<unknown> | null = null;
/** The first plan is made a few more times while the user reads it, so that their first edit meets optimised code. */
let rehearsalsLeft = 4;

async function engineIsFree(): Promise<void> {
  const waitedFor = running;
  if (!waitedFor) return;
  await Promise.race([waitedFor, new Promise((resolve) => setTimeout(resolve, MS_OF_GRACE))]);
  if (running !== waitedFor) return;
  engine.stop();
  running = null;
}

/** Plans each draft as it comes. */
export function usePlan(draft: Draft): Planning {
  const [outcome, setOutcome] = useState<(Outcome & { readonly limit: number }) | null>(null);
  const [seconds, setSeconds] = useState(0);
  const [patientWith, setPatientWith] = useState<Draft | null>(null);
  const limit = patientWith === draft ? PATIENT_SECONDS : SECONDS;

  useLayoutEffect(() => {
    let isWanted = true;
    setSeconds(0);
    void engineIsFree().then(async () => {
      if (!isWanted) return;
      const job = { itinerary: documentOf(draft, tripsInUse(draft)), timeLimitSeconds: limit };
      const began = performance.now();
      const answer = engine.run("plan", job, (elapsed) => isWanted && setSeconds(Math.floor(elapsed)));
      running = answer;
      const result = await answer;
      running = null;
      if (isWanted) setOutcome({ draft, result, limit });
      const isQuick = performance.now() - began < MS_FOR_A_QUICK_PLAN;
      for (; isWanted && isQuick && rehearsalsLeft > 0; rehearsalsLeft--) {
        running = engine.run("plan", job);
        await running;
        running = null;
      }
    });
    return () => {
      isWanted = false;
    };
  }, [draft, limit]);

  const isCurrent = outcome?.draft === draft && outcome.limit === limit;
  return {
    outcome,
    isCurrent,
    seconds,
    limit,
    searchLonger: limit === SECONDS ? () => setPatientWith(draft) : undefined,
  };
}
