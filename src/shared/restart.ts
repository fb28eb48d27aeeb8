// Client code starts afresh for each page. The plugin plans how, and the worker does it.

/** The name under which a template's file hands its `RestartIslands` to the worker. */
export const RESTART_FUNCTION = '__jsxPageRestart';

/** Has changes to values undone after the page. Says whether that covers all of them, as it does for plain data. */
type Restore = (values: unknown[]) => boolean;

/** Gives the top-level declarations that a file's own islands use their first values again. */
export type RestartIslands = (hasNewImports: boolean, restore: Restore) => Promise<void>;

/** What is done for one module before each page. */
export interface Restart {
  /** Its id in the templates' bundle. */
  id: string;
  file: string;
  /** It has state that only evaluating it again clears. */
  always: boolean;
  /** The exports that are literals which some code may change. `*` is the module's whole value. */
  data: string[];
  /** The exports that come from unknown code. It is evaluated again unless they turn out to be plain data. */
  results: string[];
  /** The ids of the modules whose exports its top level reads. */
  holds: string[];
  /** Template code has state in it, so only the declarations of its islands start again. */
  keepsTemplateState: boolean;
  /** The properties of `globalThis` that it may set. */
  globals: string[];
}
