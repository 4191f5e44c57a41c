const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let held: Promise<void> | undefined;

/**
 * Puts off Ctrl+C and its kin until the thread is next idle, so that a write is not cut short. They are not caught for
 * longer, since a search would then be deaf to them.
 */
export function holdSignals(): void {
  held ??= new Promise((resolve) => {
    const release = (signal?: NodeJS.Signals): void => {
      for (const name of SIGNALS) process.off(name, release);
      held = undefined;
      if (signal) process.kill(process.pid, signal);
      resolve();
    };
    for (const name of SIGNALS) process.on(name, release);
    // Node looks for signals once in each turn of its loop, and only the second of these is sure to come after that.
    setImmediate(() => setImmediate(release));
  });
}

/** To be awaited between a write and any long work. */
export async function signalsReleased(): Promise<void> {
  await held;
}
