<script setup lang="ts">
import { computed, ref } from 'vue';
import { dayWords, spanWords } from '../../../core/case/day-words';
import type { BookReport, ContractClose, HubClose } from '../../../core/desk/close/report';
import { useBook } from '../../stores/book';
import { wordsFor } from '../../../core/export/contract-words';
import CaseFlags from '../../ui/documents/CaseFlags.vue';
import { formatNumber, formatVolume } from '../../ui/format/numbers';
import type { Column } from '../../ui/tables/columns';
import TableActions from '../../ui/tables/TableActions.vue';
import ContractName from './ContractName.vue';
import NominationLines from './NominationLines.vue';
import { flowsIn, isComplete, useDraftLines, verbOf, type NominationLine } from './nominations';
import { useBookRecording } from './recording';

/** What each contract should flow on the gas days that traded on its hub's trade date. */
const props = defineProps<{ report: BookReport }>();
const book = useBook();
const recording = useBookRecording();
const draftLines = useDraftLines();
const dayByDay = ref(false);

const linesOf = ({ id, nominations }: ContractClose): NominationLine[] => draftLines(id, nominations, dayByDay.value);
const due = computed(() => props.report.contracts.filter(({ nominations }) => nominations.length > 0));

/** Finished contracts go last. */
function contractsOn({ id }: HubClose): ContractClose[] {
  return props.report.contracts.filter(({ hubId }) => hubId === id).sort((a, b) => +a.finished - +b.finished);
}

function ageOf({ id }: HubClose): string | undefined {
  const old = book.oldPrices.find(({ hubId }) => hubId === id);
  return old && formatNumber(old.businessDays, 0);
}

function canRecord(contracts: ContractClose[]): boolean {
  return recording.ready && contracts.length > 0 && contracts.flatMap(linesOf).every(isComplete);
}

function record(contracts: ContractClose[]): Promise<boolean> {
  const flows = contracts.flatMap((contract) => flowsIn(contract.id, linesOf(contract)));
  return recording.record({ flows }, 'Recorded the nominations.');
}

function stockText({ type, stock, unit }: ContractClose): string | undefined {
  const words = wordsFor(type).flows;
  return words && stock !== undefined ? `${formatVolume(stock)} ${unit} ${words.held}` : undefined;
}

const days = computed(() =>
  props.report.contracts.flatMap((contract) => [
    ...contract.recorded.map((flow) => ({ contract, ...flow, state: 'Recorded' })),
    ...contract.nominations.map((flow) => ({ contract, ...flow, state: 'Advised' })),
  ]),
);
const EXPORTED: Column<(typeof days.value)[number]>[] = [
  { label: 'Contract', value: ({ contract }) => contract.name },
  { label: 'Gas day', value: ({ date }) => date },
  { label: 'Move', value: ({ contract, volume }) => verbOf(contract, volume) },
  { label: 'Volume', value: ({ volume }) => Math.abs(volume) },
  { label: 'Unit', value: ({ contract }) => contract.unit },
  { label: 'Price', value: ({ price }) => price },
  { label: 'Currency', value: ({ contract }) => contract.currency },
  { label: 'State', value: ({ state }) => state },
];
</script>

<template>
  <section class="panel" aria-label="Nominations">
    <header class="panel-header">
      <h2 class="fill">Nominations</h2>
      <label v-if="due.some(({ nominations }) => nominations.length > 1)" class="check hint">
        <input v-model="dayByDay" type="checkbox" />Day by day
      </label>
      <button
        type="button"
        class="button small"
        :class="{ primary: canRecord(due) }"
        :disabled="!canRecord(due)"
        @click="record(due)"
      >
        Record all nominations
      </button>
      <TableActions title="Nominations" :columns="EXPORTED" :rows="days" />
    </header>
    <table class="table" :class="{ stale: book.outdated }" aria-label="Nominations">
      <colgroup>
        <col />
        <col class="flows" />
        <col class="actions" />
      </colgroup>
      <tbody v-for="hub in report.hubs" :key="hub.id">
        <tr>
          <th colspan="3" scope="rowgroup" class="text hub">
            <b>{{ hub.name }}</b> · trade date <b>{{ dayWords(hub.tradeDate) }}</b> · gas
            {{ hub.package.firstDay === hub.package.lastDay ? 'day' : 'days' }} <b>{{ spanWords(hub.package) }}</b>
            <span v-if="ageOf(hub)" class="badge warning age">Prices are {{ ageOf(hub) }} business days old</span>
          </th>
        </tr>
        <tr v-for="contract in contractsOn(hub)" :key="contract.id">
          <td class="text">
            <ContractName :contract="contract" />
            <p class="hint truncate">{{ stockText(contract) }}</p>
          </td>
          <td class="text">
            <NominationLines
              v-if="contract.recorded.length + contract.nominations.length > 0"
              :contract="contract"
              :recorded="contract.recorded"
              :lines="linesOf(contract)"
            />
            <span v-else class="muted">{{ contract.finished ? 'Finished' : 'Nothing to nominate' }}</span>
            <CaseFlags
              class="flags"
              :flags="contract.flags.filter(({ standing }) => !standing)"
              :contract-id="contract.id"
            />
          </td>
          <td class="action">
            <button
              v-if="contract.nominations.length > 0"
              type="button"
              class="link"
              :aria-label="`Record the nomination of ${contract.name}`"
              :disabled="!canRecord([contract])"
              @click="record([contract])"
            >
              Record
            </button>
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.table .hub {
  background: var(--surface-sunken);
  white-space: normal;
  overflow-wrap: anywhere;
}

.table {
  min-width: 700px;
  table-layout: fixed;
}

.flows {
  width: 566px;
}

.actions {
  width: 56px;
}

.table .action {
  padding-left: 0;
}

.check {
  margin-right: 6px;
}

.age {
  margin-left: 8px;
}

.flags {
  margin-top: 3px;
}
</style>
