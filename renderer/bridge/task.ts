import { onScopeDispose, shallowReactive } from 'vue';
import { ProblemError, toProblem, type Problem } from '../../core/case/problem';
import type { JobOptions, Progress } from './jobs';

export interface Task {
  busy: boolean;
  progress: Progress | undefined;
  /** Why the last run failed. A cancellation is not a failure. */
  problem: Problem | undefined;
  /** Cancels the run before it. Resolves to undefined if the work failed, was cancelled or was overtaken. */
  run<Result>(work: (options: JobOptions) => Promise<Result>): Promise<Result | undefined>;
  cancel(): void;
}

/** Reactive state for work that runs one at a time, such as `task.run((options) => runJob(kind, input, options))`. */
export function useTask(): Task {
  let current: AbortController | undefined;

  function cancel(): void {
    current?.abort(new ProblemError({ kind: 'cancelled', message: 'Cancelled.' }));
    Object.assign(task, { busy: false, progress: undefined, problem: undefined });
  }

  async function run<Result>(work: (options: JobOptions) => Promise<Result>): Promise<Result | undefined> {
    cancel();
    current = new AbortController();
    const { signal } = current;
    const onProgress = (progress: Progress): void => {
      if (!signal.aborted) task.progress = progress;
    };
    task.busy = true;
    try {
      const result = await work({ signal, onProgress });
      return signal.aborted ? undefined : result;
    } catch (error) {
      const problem = toProblem(error);
      if (!signal.aborted && problem.kind !== 'cancelled') task.problem = problem;
      return undefined;
    } finally {
      if (!signal.aborted) Object.assign(task, { busy: false, progress: undefined });
    }
  }

  const task = shallowReactive<Task>({ busy: false, progress: undefined, problem: undefined, run, cancel });
  onScopeDispose(cancel, true);
  return task;
}
