import type {MessagePort} from 'node:worker_threads';
import {messageOf, problem, ProblemError, ProblemList} from '../shared/errors/index.js';
import type {Problem} from '../shared/errors/index.js';
import type {Answer, Questions} from './protocol.js';

/** Answers each question that comes through `port`, and wakes the worker that waits for it. */
export function answerQuestions(port: MessagePort, answered: Int32Array, questions: () => Questions): void {
  const send = (answer: Answer): void => {
    port.postMessage(answer);
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);
  };
  async function answer({name, argument}: {name: keyof Questions; argument: never}): Promise<void> {
    try {
      send({value: await questions()[name](argument)});
    } catch (error) {
      send({problems: problemsIn(error)});
    }
  }
  port.on('message', (question: Parameters<typeof answer>[0]) => void answer(question)).unref();
}

function problemsIn(error: unknown): Problem[] {
  if (error instanceof ProblemList) return error.problems;
  return [
    error instanceof ProblemError ? error.problem : problem('template-threw', undefined, messageOf(error)),
  ];
}
