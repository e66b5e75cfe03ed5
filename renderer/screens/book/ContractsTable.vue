<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { Screen } from '../../../electron/workspace/requests';
import { useBook, type BookEntry } from '../../stores/book';
import { useNavigation } from '../../stores/navigation';
import { useNotices } from '../../stores/notices';
import { useSelection } from '../../stores/selection';
import { wordsFor } from '../../ui/contract-types';
import CaseFlags from '../../ui/documents/CaseFlags.vue';
import { formMessage } from '../../ui/fields/wording';
import { isWithin } from '../../ui/fields/problems';
import { unitsOf } from '../../ui/format/labels';
import { formatNumber, formatSigned, formatVolume, NO_FIGURE } from '../../ui/format/numbers';
import TableActions from '../../ui/tables/TableActions.vue';
import { currencyOf } from './columns';
import { CONTRACT_COLUMNS } from './contract-columns';
import RecordMove from './RecordMove.vue';
import { latestDateOf } from './view';

defineProps<{ decimals: number }>();
const book = useBook();
const selection = useSelection();
const navigation = useNavigation();
const notices = useNotices();
const moves = useTemplateRef('moves');

/** Finished contracts go last. */
const entries = computed(() =>
  [...book.entries].sort((a, b) => Number(a.mark?.position.finished ?? 0) - Number(b.mark?.position.finished ?? 0)),
);

function open({ contract, problem }: BookEntry, screen: Screen): void {
  selection.contractId = contract.id;
  selection.openHubId = selection.openModelId = undefined;
  if (problem) selection.contractView = isWithin(problem.field ?? '', 'ledger') ? 'ledger' : 'terms';
  navigation.screen = screen;
}

/** Where a problem can be mended. */
function remedyOf({ problem }: BookEntry): { screen: Screen; label: string } {
  if (isWithin(problem?.field ?? '', 'market')) return { screen: 'markets', label: 'Open the hub' };
  if (isWithin(problem?.field ?? '', 'model')) return { screen: 'models', label: 'Open the model' };
  return { screen: 'contracts', label: 'Open the contract' };
}

const latestDate = computed(() => latestDateOf(book.entries) ?? '');

/** Why a mark's date should catch the eye. */
function lag({ mark, fresh }: BookEntry): { label: string; why: string } | undefined {
  if (!fresh) return { label: ', stale', why: 'The inputs have changed since this mark.' };
  if (!mark || mark.case.valuationDate === latestDate.value) return undefined;
  return { label: ', behind', why: `Other hubs have prices of ${latestDate.value}, but this one has none.` };
}

function recordAll(): void {
  void notices.attempt(() => Promise.all((moves.value ?? []).map((move) => move?.recordMove())));
}

function stockText({ mark }: BookEntry): string {
  const words = mark && wordsFor(mark.case.contract.type).flows;
  if (!words || mark.position.stock === undefined) return NO_FIGURE;
  return `${formatVolume(mark.position.stock)} ${unitsOf(mark.case.market).volume} ${words.held}`;
}
</script>

<template>
  <section class="panel contracts" aria-label="Held contracts">
    <header class="panel-header">
      <h2 class="fill">Held contracts</h2>
      <button
        type="button"
        class="button small"
        aria-label="Record all moves"
        :disabled="!moves?.some((move) => move?.ready)"
        @click="recordAll"
      >
        Record all
      </button>
      <TableActions title="Held contracts" :columns="CONTRACT_COLUMNS" :rows="entries" />
    </header>
    <div class="scroll" tabindex="0">
      <table class="table" aria-label="Held contracts">
        <thead>
          <tr>
            <th scope="col" class="text">Contract</th>
            <th scope="col" class="text">Hub and date</th>
            <th scope="col">Position value</th>
            <th scope="col" title="The standard error of the simulated value">± Error</th>
            <th scope="col">Since last mark</th>
            <th scope="col">Since start</th>
            <th scope="col">Volume so far</th>
            <th scope="col" class="text nomination">Today’s nomination and price</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="entry in entries" :key="entry.contract.id">
            <td class="text name">
              <button
                type="button"
                class="link truncate"
                :title="entry.contract.name"
                @click="open(entry, 'valuation')"
              >
                {{ entry.contract.name }}
              </button>
              <CaseFlags :flags="entry.flags" :contract-id="entry.contract.id" />
            </td>
            <td class="text">
              <div class="row">
                <span class="truncate hub" :title="entry.hub?.name">{{ entry.hub?.name }}</span>
                <span
                  v-if="entry.mark && !entry.problem"
                  :class="lag(entry) ? 'badge warning' : 'muted'"
                  :title="lag(entry)?.why"
                >
                  {{ entry.mark.case.valuationDate }}{{ lag(entry)?.label }}
                </span>
              </div>
            </td>
            <td v-if="entry.problem" colspan="6" class="text problem">
              <p class="message error" role="alert">
                {{ formMessage(entry.problem) }}
                <button type="button" class="link" @click="open(entry, remedyOf(entry).screen)">
                  {{ remedyOf(entry).label }}
                </button>
              </p>
            </td>
            <template v-else-if="entry.mark">
              <td :class="{ stale: !entry.fresh }">
                <b>{{ formatNumber(entry.mark.position.value, decimals) }}</b>
                <span class="hint currency">{{ currencyOf(entry.mark) }}</span>
              </td>
              <td class="muted">
                {{ entry.mark.standardError ? formatNumber(entry.mark.standardError, decimals) : NO_FIGURE }}
              </td>
              <td v-if="entry.mark.since" :class="{ stale: !entry.fresh }" :title="`Since ${entry.mark.since}`">
                {{ formatSigned(entry.mark.profit.total, decimals) }}
              </td>
              <td v-else class="muted">First mark</td>
              <td :class="{ stale: !entry.fresh }">{{ formatSigned(entry.mark.sinceStart.total, decimals) }}</td>
              <td :class="{ stale: !entry.fresh }">{{ stockText(entry) }}</td>
              <td class="text" :class="{ stale: !entry.fresh }">
                <RecordMove
                  ref="moves"
                  :contract="entry.contract"
                  :held="entry.mark.case"
                  :position="entry.mark.position"
                  :disabled="!entry.fresh"
                  :revalue="() => book.value(true)"
                />
              </td>
            </template>
            <td v-else colspan="6" class="text muted">Not valued yet</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
.contracts {
  display: flex;
  flex-direction: column;
  overflow: hidden;
}

.name {
  width: 18%;
  max-width: 0;
}

.name > .link {
  display: block;
  max-width: 100%;
}

.table :is(th, td):not(:first-child, :last-child) {
  padding-inline: 7px;
}

.currency {
  margin-left: 4px;
}

.hub {
  max-width: 90px;
}

.nomination {
  width: 350px;
}

.problem > p {
  white-space: normal;
}
</style>
