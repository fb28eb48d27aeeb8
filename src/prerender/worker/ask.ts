import {receiveMessageOnPort} from 'node:worker_threads';
import {ProblemList} from '../../shared/errors/index.js';
import type {Answer, Questions} from '../protocol.js';
import {settings} from './settings.js';

/** Asks the main thread, and sleeps until it has answered. */
export function ask<Name extends keyof Questions>(
  name: Name,
  ...[argument]: Parameters<Questions[Name]>
): Awaited<ReturnType<Questions[Name]>> {
  const {questions, answered} = settings;
  Atomics.store(answered, 0, 0);
  questions.postMessage({name, argument});
  // The wake-up for the last question may come after its answer was taken.
  while (Atomics.load(answered, 0) === 0) Atomics.wait(answered, 0, 0);
  const answer = receiveMessageOnPort(questions)!.message as Answer;
  if ('problems' in answer) throw new ProblemList(answer.problems);
  return answer.value as Awaited<ReturnType<Questions[Name]>>;
}
