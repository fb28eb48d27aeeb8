import {receiveMessageOnPort} from 'node:worker_threads';
import {ProblemList} from '../../shared/errors/index.js';
import type {Answer, Questions} from '../protocol.js';
import {settings} from '../worker-settings.js';

type Asker<Answers> = <Name extends keyof Answers>(
  name: Name,
  ...argument: Answers[Name] extends (...given: infer Given) => unknown ? Given : never
) => Answers[Name] extends (...given: never) => infer Result ? Awaited<Result> : never;

/** For a feature's half, typed by that feature's `answers`. */
export const askerOf = <Answers>(): Asker<Answers> => askMainThread as Asker<Answers>;

export const ask = askerOf<Questions>();

/** Sleeps until the main thread has answered. */
function askMainThread(name: unknown, ...[argument]: unknown[]): unknown {
  const {questions, answered} = settings;
  Atomics.store(answered, 0, 0);
  questions.postMessage({name, argument});
  // The wake-up for the last question may come after its answer was taken.
  while (Atomics.load(answered, 0) === 0) Atomics.wait(answered, 0, 0);
  const answer = receiveMessageOnPort(questions)!.message as Answer;
  if ('problems' in answer) throw new ProblemList(answer.problems);
  return answer.value;
}
