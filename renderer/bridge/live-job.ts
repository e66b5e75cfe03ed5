import { computed, reactive, shallowRef, watch } from 'vue';
import type { Problem } from '../../core/case/problem';
import type { JobInput, JobKind, JobOutput } from '../../electron/engine/jobs';
import { runJob, type Progress } from './jobs';
import { useTask } from './task';

export interface LiveJob<Output> {
  /** The answer to the input as it is now, and never to an earlier one. */
  readonly result: Output | undefined;
  /** The last answer, kept while its successor is computed so that a chart need not blink. Show it as `stale`. */
  readonly latest: Output | undefined;
  readonly stale: boolean;
  readonly busy: boolean;
  readonly progress: Progress | undefined;
  readonly problem: Problem | undefined;
}

/** Runs the job whenever its input changes; undefined means that there is nothing to ask. A newer run cancels the older. */
export function useLiveJob<Kind extends JobKind>(
  kind: Kind,
  input: () => JobInput<Kind> | undefined,
  delayMilliseconds = 0,
): LiveJob<JobOutput<Kind>> {
  const task = useTask();
  const question = computed((): string | undefined => JSON.stringify(input()));
  const answer = shallowRef<{ question: string; output: JobOutput<Kind> }>();

  async function ask(asked: string): Promise<void> {
    const output = await task.run(async (options) => {
      if (answer.value && delayMilliseconds > 0) await new Promise((wake) => setTimeout(wake, delayMilliseconds));
      return runJob(kind, JSON.parse(asked) as JobInput<Kind>, options);
    });
    if (output !== undefined) answer.value = { question: asked, output };
  }

  watch(question, (asked) => (asked === undefined ? task.cancel() : ask(asked)), { immediate: true });

  const stale = computed(() => answer.value !== undefined && answer.value.question !== question.value);
  const latest = computed(() => (question.value === undefined || task.problem ? undefined : answer.value?.output));
  return reactive({
    result: computed(() => (stale.value ? undefined : latest.value)),
    latest,
    stale,
    busy: computed(() => task.busy),
    progress: computed(() => task.progress),
    problem: computed(() => task.problem),
  }) as LiveJob<JobOutput<Kind>>;
}
