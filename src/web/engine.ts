import type { FromWorker, Job, JobName, Result } from "./worker/protocol.js";

/** The text of one of the page's inert script elements. */
export function embedded(id: "worker" | "holidays" | "countries" | "licences"): string {
  return document.getElementById(`embedded-${id}`)?.textContent ?? "";
}

let workerUrl: string | undefined;

/** A worker that does one job at a time. */
export class Engine {
  private worker: Worker | undefined;

  run<Name extends JobName>(type: Name, job: Job<Name>, onProgress?: (seconds: number) => void): Promise<Result<Name>> {
    return new Promise((resolve) => {
      workerUrl ??= URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" }));
      this.worker ??= new Worker(workerUrl);
      const { worker } = this;
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if (data.type === "done") resolve(data.result as Result<Name>);
        else if (data.type === "progress") onProgress?.(data.seconds);
        else worker.postMessage({ type: "holidays", packed: embedded("holidays") });
      };
      worker.onerror = () => {
        this.stop();
        resolve({ problems: [{ message: "The planner could not run in this browser. Your trips are unharmed." }] });
      };
      worker.postMessage({ type, job });
    });
  }

  /** Abandons the job in hand, whose promise then never settles. */
  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}

/** Reading and writing files gets a worker of its own, so that it never waits for a long search. */
export async function runOnce<Name extends JobName>(type: Name, job: Job<Name>): Promise<Result<Name>> {
  const engine = new Engine();
  const result = await engine.run(type, job);
  engine.stop();
  return result;
}
