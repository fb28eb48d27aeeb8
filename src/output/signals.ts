import {setImmediate} from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs a task that Ctrl-C must not cut short. The task is told of the signal, which takes effect once it has ended. */
export async function holdingSignals(task: (interrupted: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    received = signal;
    controller.abort();
  };
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    await task(controller.signal);
  } finally {
    // A signal that came while the task blocked is read in the next full turn of the event loop.
    await setImmediate().then(() => setImmediate());
    for (const signal of SIGNALS) process.off(signal, hold);
    // Another listener has had the signal too, and decides for itself.
    if (received && !process.listenerCount(received)) process.kill(process.pid, received);
  }
}
