import { computed, markRaw, reactive, shallowRef, watch } from 'vue';
import { isIsoDay } from '../../../core/case/days';
import type { Problem } from '../../../core/case/problem';
import type { Imported, ImportOptions, Question } from '../../../core/market/import/types';
import type { MarketHistory } from '../../../core/market/prices';
import { runJob, type JobOptions } from '../../bridge/jobs';
import { useTask } from '../../bridge/task';
import { sourceOf, type Offered } from './offer';

/** One file, read again whenever the user answers a question about it. */
export interface FileReading {
  busy: boolean;
  problem: Problem | undefined;
  /** Outlasts a failure, so that a wrong answer can be changed. */
  imported: Imported<MarketHistory> | undefined;
  /** Absent while a question is open, or after a failure. */
  prices: MarketHistory | undefined;
  open: Question | undefined;
  answers: ImportOptions;
  /** As typed, in place of what the file tells. */
  typedDate: string | undefined;
  answer(question: Question, value: string | undefined): void;
}

function withAnswer(answers: ImportOptions, question: Question, value: string): ImportOptions {
  if (question.option === 'sheet') return { sheet: value };
  if (question.option !== 'filters') return { ...answers, [question.option]: value };
  // Later filters were chosen among the rows that this one kept.
  const { filters = [] } = answers;
  const place = filters.findIndex((filter) => filter.startsWith(`${question.subject}=`));
  return { ...answers, filters: [...(place < 0 ? filters : filters.slice(0, place)), value] };
}

/** Earlier answers are dropped if the file no longer takes them. */
export function useFileReading({ offer, asOf, earlier }: Offered): FileReading {
  const task = useTask();
  const answers = shallowRef(earlier?.answers ?? {});
  const typedDate = shallowRef<string>();
  const imported = shallowRef<Imported<MarketHistory>>();
  const halfTyped = computed(() => typedDate.value !== undefined && !isIsoDay(typedDate.value));

  async function read(job: JobOptions): Promise<Imported<MarketHistory>> {
    const fileName = typeof offer === 'string' ? undefined : offer.name;
    const options = { ...answers.value, fileName, asOf, tradeDate: typedDate.value };
    return runJob('importPrices', { source: await sourceOf(offer), options }, job);
  }

  watch(
    [answers, typedDate],
    async () => {
      if (halfTyped.value) return;
      const result = await task.run(read);
      if (result) imported.value = markRaw(result);
      if (task.problem && !imported.value && Object.keys(answers.value).length > 0) answers.value = {};
    },
    { immediate: true },
  );

  function answer(question: Question, value: string | undefined): void {
    if (value === undefined || !imported.value) return;
    answers.value = withAnswer(answers.value, question, value);
    const questions = imported.value.questions.map((one) =>
      one.subject === question.subject ? { ...one, answer: value } : one,
    );
    imported.value = markRaw({ ...imported.value, questions });
  }

  return reactive({
    busy: computed(() => task.busy || halfTyped.value),
    problem: computed(() => task.problem),
    imported,
    prices: computed(() => (task.problem ? undefined : imported.value?.rows.map(markRaw).at(0))),
    open: computed(() => imported.value?.questions.find(({ answer }) => answer === undefined)),
    answers,
    typedDate,
    answer,
  });
}
