import { computed, reactive, ref, shallowRef, watch } from 'vue';
import { isIsoDay } from '../../../core/case/days';
import { toProblem } from '../../../core/case/problem';
import type { Arrival } from '../../../core/desk/import/arrival';
import type { PriceFile, PriceImport } from '../../../core/desk/import/choices';
import type { ImportOptions, Question } from '../../../core/market/import/types';
import { request } from '../../bridge/client';
import { withTicket } from '../../bridge/jobs';
import { useTask } from '../../bridge/task';
import { useDocuments } from '../../stores/documents';
import { nameOf, sourceOf, type Offered } from './offer';

export type Choices = Omit<PriceFile, 'source' | 'fileName' | 'asOf'>;

/** One series of one file, on its way into a hub. */
export interface Card {
  key: number;
  name: string;
  offered: Offered;
  source: Promise<PriceFile['source']>;
  choices: Choices;
  /** What the workspace last said of it. */
  arrival?: Arrival;
  /** Why it is not sent at all. */
  refusal?: string;
}

export interface Cards {
  all: Card[];
  busy: boolean;
  failure: string | undefined;
  ready: boolean;
  open(offered: Offered, recall?: Choices['recall']): void;
  remove(card: Card): void;
  choose(card: Card, choices: Choices): void;
  payload(): Promise<PriceImport>;
}

export function withAnswer(answers: ImportOptions, question: Question, value: string): ImportOptions {
  if (question.option === 'sheet') return { sheet: value };
  if (question.option !== 'filters') return { ...answers, [question.option]: value };
  // Later filters were chosen among the rows that this one kept.
  const { filters = [] } = answers;
  const place = filters.findIndex((filter) => filter.startsWith(`${question.subject}=`));
  return { ...answers, filters: [...(place < 0 ? filters : filters.slice(0, place)), value] };
}

/** The files in the import dialog. The workspace previews them again whenever the user chooses something. */
export function useCards(): Cards {
  const documents = useDocuments();
  const task = useTask();
  const all = shallowRef<Card[]>([]);
  const edits = ref(0);
  let lastKey = 0;

  const update = (card: Card, change: Partial<Card>): void => {
    all.value = all.value.map((one) => (one.key === card.key ? { ...one, ...change } : one));
  };
  const sent = (): Card[] => all.value.filter(({ refusal }) => !refusal);
  const halfTyped = computed(() =>
    all.value.some(({ choices: { answers } }) => answers?.tradeDate !== undefined && !isIsoDay(answers.tradeDate)),
  );

  function open(offered: Offered, recall?: Choices['recall']): void {
    const card = {
      key: ++lastKey,
      name: nameOf(offered.offer),
      offered,
      source: sourceOf(offered.offer),
      choices: { recall },
    };
    card.source.catch((error: unknown) => {
      update(card, { refusal: toProblem(error).message });
      edits.value++;
    });
    all.value = [...all.value, card];
    edits.value++;
  }

  async function payloadOf(cards: Card[]): Promise<PriceImport> {
    const files = cards.map(async ({ offered: { offer, asOf }, source, choices }) => {
      return { ...choices, source: await source, fileName: typeof offer === 'string' ? undefined : offer.name, asOf };
    });
    return { files: await Promise.all(files), openHubId: cards[0].offered.openHubId };
  }

  watch(edits, async () => {
    const cards = sent();
    if (halfTyped.value || cards.length === 0) return task.cancel();
    const arrivals = await task.run(async (job) => {
      const [payload] = await Promise.all([payloadOf(cards), documents.saveAll()]);
      return withTicket((ticket) => request('prices.preview', { ...ticket, ...payload }), job);
    });
    arrivals?.forEach((arrival, at) => {
      const card = cards[at];
      // The questions outlast a failure, so that a wrong answer can be changed.
      update(card, { arrival: { ...arrival, account: arrival.account ?? card.arrival?.account } });
      // A file that went to two hubs last time has a card for each.
      if (card.arrival || card.choices.recall !== undefined) return;
      for (let recall = 1; recall < arrival.remembered; recall++) open(card.offered, recall);
    });
  });

  const busy = computed(() => task.busy || halfTyped.value);
  const isSettled = ({ arrival }: Card): boolean => arrival !== undefined && !arrival.obstacle;
  return reactive({
    all,
    busy,
    failure: computed(() => task.problem?.message),
    ready: computed(() => !busy.value && !task.problem && all.value.length > 0 && all.value.every(isSettled)),
    open,
    remove(card: Card) {
      all.value = all.value.filter(({ key }) => key !== card.key);
      edits.value++;
    },
    choose(card: Card, choices: Choices) {
      update(card, { choices: { ...card.choices, ...choices } });
      edits.value++;
    },
    payload: () => payloadOf(all.value),
  });
}
