import type {Context} from '../../core/context.js';
import type {Feature} from '../../core/feature.js';
import type {Bridge} from '../../loader/bridge/index.js';
import type {Build} from '../bundler/build.js';
import type {Failures} from '../templates/failures.js';
import type {Session} from './session.js';

/** The context as the stages see it. Features get only the part that `Context` shows. */
export interface BuildContext extends Context {
  readonly session: Session;
  readonly report: Build;
  /** With the hooks that they have for this build. */
  readonly features: readonly Feature[];
  readonly failures: Failures;
  /** What the loaders are told before anything is compiled. */
  readonly bridge: Bridge;
  /** Settles when the worker of an earlier build has ended, if it had to. */
  readonly ready: Promise<void>;
}
