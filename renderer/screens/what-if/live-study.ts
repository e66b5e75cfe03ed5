import { computed, reactive, ref, shallowRef, watch } from 'vue';
import type { Problem } from '../../../core/case/problem';
import type { StudyResult } from '../../../core/scenarios/results';
import type { Study, StudyRequest } from '../../../core/scenarios/schema';
import { runJob, type JobOptions, type Progress } from '../../bridge/jobs';
import { useTask } from '../../bridge/task';
import { useWhatIf } from './store';

export interface LiveStudy {
  /** The answer to the study as it is now, and never to an earlier one. */
  readonly result: StudyResult | undefined;
  /** True until the final answer is in. With a `result`, that one is the quick answer. */
  readonly pending: boolean;
  readonly progress: Progress | undefined;
  readonly problem: Problem | undefined;
  /** Set it to stop the work, and clear it to take it up again. A new question clears it. */
  stopped: boolean;
}

/** One lane for all what-ifs keeps them in one engine process, which remembers the base. */
const LANE = 'what-if';

/**
 * Runs the study on the base case whenever either changes: on few paths first, then in full. While `givesWay` it
 * waits, so that the sliders have every core.
 */
export function useLiveStudy(study: () => Study | undefined, givesWay = (): boolean => false): LiveStudy {
  const whatIf = useWhatIf();
  const task = useTask();
  const stopped = ref(false);
  const question = computed(() => {
    const asked = study();
    return asked && whatIf.base && JSON.stringify({ case: whatIf.base, study: asked });
  });
  const answer = shallowRef<{ question: string; result: StudyResult; final: boolean }>();
  const current = computed(() => (answer.value?.question === question.value ? answer.value : undefined));

  async function ask(asked: string, options: JobOptions): Promise<void> {
    while (!current.value?.final) {
      const quick = !current.value;
      const request = { ...(JSON.parse(asked) as StudyRequest), quick };
      const result = await runJob('study', request, { ...options, lane: LANE });
      options.signal?.throwIfAborted();
      answer.value = { question: asked, result, final: !quick || result.paths === 0 };
    }
  }

  watch(question, () => (stopped.value = false));
  watch(
    () => (givesWay() || stopped.value ? undefined : question.value),
    (asked) => (asked ? task.run((options) => ask(asked, options)) : task.cancel()),
    { immediate: true },
  );

  return reactive({
    result: computed(() => current.value?.result),
    pending: computed(() => Boolean(question.value) && !current.value?.final && !task.problem && !stopped.value),
    progress: computed(() => task.progress),
    problem: computed(() => task.problem),
    stopped,
  });
}
