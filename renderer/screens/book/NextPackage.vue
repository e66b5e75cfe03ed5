<script setup lang="ts">
import { computed, reactive, shallowRef, watch } from 'vue';
import { shortDayWords, spanWords } from '../../../core/case/day-words';
import type { ContractClose, HubClose, TradedPackage } from '../../../core/desk/close/report';
import type { Requests } from '../../../electron/workspace/requests';
import { request } from '../../bridge/client';
import { withTicket } from '../../bridge/jobs';
import { useTask } from '../../bridge/task';
import { useBook } from '../../stores/book';
import NumberField from '../../ui/fields/NumberField.vue';
import { formMessage } from '../../ui/fields/wording';
import ContractName from './ContractName.vue';
import LadderFold from './LadderFold.vue';
import NominationLines from './NominationLines.vue';
import { flowsIn, isComplete, useDraftLines, type NominationLine } from './nominations';
import { useBookRecording } from './recording';

/** The package that trades next at a hub: the user types its live price, and gets each contract's volumes. */
const props = defineProps<{ hub: HubClose; next: TradedPackage; contracts: ContractClose[] }>();
const book = useBook();
const recording = useBookRecording();
const draftLines = useDraftLines();
const task = useTask();

const TYPING_MILLISECONDS = 250;
const live = reactive<{ dayAhead?: number; weekend?: number }>({});
const answers = shallowRef<Requests['book.ladder']['result']>([]);
const open = computed(() => props.contracts.filter(({ recordedNext }) => recordedNext.length === 0));

async function ask(): Promise<void> {
  const { dayAhead = NaN, weekend } = live;
  answers.value = [];
  if (!book.current || open.value.length === 0 || Number.isNaN(dayAhead + (weekend ?? 0))) return task.cancel();
  const found = await task.run(async (options) => {
    await new Promise((wake) => setTimeout(wake, TYPING_MILLISECONDS));
    return withTicket(
      (ticket) => request('book.ladder', { ...ticket, hubId: props.hub.id, dayAhead, weekend }),
      options,
    );
  });
  if (found) answers.value = found;
}
watch([live, () => book.current], ask);

const answerFor = ({ id }: ContractClose): (typeof answers.value)[number] | undefined =>
  open.value.some((each) => each.id === id) ? answers.value.find(({ contractId }) => contractId === id) : undefined;
const linesOf = (contract: ContractClose): NominationLine[] =>
  draftLines(contract.id, answerFor(contract)?.flows ?? []);
const canRecord = computed(() => {
  const lines = open.value.flatMap(linesOf);
  return recording.ready && lines.length > 0 && lines.every(isComplete);
});

function record(): Promise<boolean> {
  const flows = open.value.flatMap((contract) => flowsIn(contract.id, linesOf(contract)));
  return recording.record({ flows }, 'Recorded the next package.');
}
</script>

<template>
  <section class="panel" :aria-label="`Next package at ${hub.name}`" :aria-busy="task.busy">
    <header class="panel-header">
      <h2 class="truncate">Next at {{ hub.name }}: {{ spanWords(next) }}</h2>
      <span class="hint when">{{
        task.busy ? 'Working out the volumes…' : `trades on ${shortDayWords(next.tradeDate)}`
      }}</span>
      <div v-if="open.length > 0" class="row live">
        <span aria-hidden="true">{{ next.weekend ? 'Live day-ahead' : 'Live price' }}</span>
        <NumberField
          v-model="live.dayAhead"
          :label="`Live price at ${hub.name}`"
          :unit="`${hub.currency}/${hub.unit}`"
          compact
        />
        <template v-if="next.weekend">
          <span aria-hidden="true">Weekend</span>
          <NumberField
            v-model="live.weekend"
            :label="`Live Weekend price at ${hub.name}`"
            :unit="`${hub.currency}/${hub.unit}`"
            placeholder="The same"
            compact
          />
        </template>
      </div>
      <button
        v-if="open.length > 0"
        type="button"
        class="button small"
        :aria-label="`Record the next package at ${hub.name}`"
        :disabled="!canRecord"
        @click="record"
      >
        Record
      </button>
    </header>
    <p v-if="task.problem" class="message error" role="alert">{{ formMessage(task.problem) }}</p>
    <table class="table" :class="{ stale: book.outdated }" :aria-label="`Next package at ${hub.name}`">
      <tbody>
        <tr v-for="contract in contracts" :key="contract.id">
          <td class="text"><ContractName :contract="contract" /></td>
          <td class="text flows">
            <p v-if="answerFor(contract)?.problem" class="message error problem" role="alert">
              {{ formMessage({ message: answerFor(contract)?.problem ?? '' }) }}
            </p>
            <NominationLines :contract="contract" :recorded="contract.recordedNext" :lines="linesOf(contract)" />
            <LadderFold
              v-if="contract.ladder && open.includes(contract)"
              :contract="contract"
              :move="contract.ladder"
            />
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.panel-header {
  flex-wrap: wrap;
  border-bottom: 1px solid var(--line);
}

.when {
  margin-right: auto;
}

.live {
  --control-height: 24px;
  align-items: baseline;
  white-space: nowrap;
}

.live > .field {
  flex: none;
  width: 128px;
}

.table {
  min-width: 700px;
  table-layout: fixed;
}

.flows {
  width: 622px;
}

.problem {
  white-space: normal;
}
</style>
