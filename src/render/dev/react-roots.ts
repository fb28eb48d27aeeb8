// Stands between React and Fast Refresh, on the hook through which they talk.
import {whenCurrent} from './held-renders.js';

interface FiberRoot {
  current: {memoizedState?: {element?: unknown}};
}

type Renderer = Partial<Record<'scheduleRefresh' | 'scheduleRoot', (...values: unknown[]) => void>>;

interface DevToolsHook {
  inject: (renderer: Renderer) => number;
  onScheduleFiberRoot?: (id: number, root: FiberRoot, element: unknown) => void;
  onCommitFiberRoot: (id: number, root: FiberRoot, priority: unknown, didError?: boolean) => void;
}

/** Call before React loads. Tells `onCommit` of each root that renders, and whether an error has emptied it. */
export function watchRoots(onCommit: (root: object, hasCrashed: boolean) => void): void {
  const hook = (globalThis as Record<string, unknown>)['__REACT_DEVTOOLS_GLOBAL_HOOK__'] as
    DevToolsHook | undefined;
  if (!hook) return;
  const {inject, onCommitFiberRoot} = hook;
  const known = new WeakSet<FiberRoot>();

  hook.inject = (renderer) => {
    for (const name of ['scheduleRefresh', 'scheduleRoot'] as const) {
      const schedule = renderer[name];
      if (schedule) renderer[name] = (...values) => whenCurrent(() => schedule(...values));
    }
    return inject.call(hook, renderer);
  };
  hook.onCommitFiberRoot = (id, root, priority, didError) => {
    const element = root.current.memoizedState?.element;
    // Fast Refresh mounts a crashed root again only if it knows the element, which `hydrateRoot` does not tell it.
    if (element && !known.has(root)) {
      known.add(root);
      hook.onScheduleFiberRoot?.(id, root, element);
    }
    onCommit(root, Boolean(didError) && !element);
    onCommitFiberRoot.call(hook, id, root, priority, didError);
  };
}
