<script setup lang="ts">
import { computed } from 'vue';
import type { Screen } from '../../../electron/workspace/requests';
import { useBook, type BookEntry } from '../../stores/book';
import { useNavigation } from '../../stores/navigation';
import { useSelection } from '../../stores/selection';
import { wordsFor } from '../../ui/contract-types';
import CaseFlags from '../../ui/documents/CaseFlags.vue';
import { formMessage } from '../../ui/fields/wording';
import { unitsOf } from '../../ui/format/labels';
import { formatNumber, formatSigned, formatVolume, NO_FIGURE } from '../../ui/format/numbers';
import TableActions from '../../ui/tables/TableActions.vue';
import { currencyOf } from './columns';
import { CONTRACT_COLUMNS } from './contract-columns';
import RecordMove from './RecordMove.vue';

defineProps<{ decimals: number }>();
const book = useBook();
const selection = useSelection();
const navigation = useNavigation();

/** Finished contracts go last. */
const entries = computed(() =>
  [...book.entries].sort((a, b) => Number(a.mark?.position.finished ?? 0) - Number(b.mark?.position.finished ?? 0)),
);

function open({ contract }: BookEntry, screen: Screen): void {
  selection.contractId = contract.id;
  navigation.screen = screen;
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
      <TableActions title="Held contracts" :columns="CONTRACT_COLUMNS" :rows="entries" />
    </header>
    <div class="scroll" tabindex="0">
      <table class="table" aria-label="Held contracts">
        <thead>
          <tr>
            <th scope="col" class="text">Contract</th>
            <th scope="col" class="text">Hub and date</th>
            <th scope="col">Value</th>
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
                  :class="entry.fresh ? 'muted' : 'badge warning'"
                  :title="entry.fresh ? undefined : 'The inputs have changed since this mark.'"
                >
                  {{ entry.fresh ? '' : 'Stale:' }} {{ entry.mark.case.valuationDate }}
                </span>
              </div>
            </td>
            <td v-if="entry.problem" colspan="5" class="text problem">
              <p class="message error" role="alert">
                {{ formMessage(entry.problem) }}
                <button type="button" class="link" @click="open(entry, 'contracts')">Open the contract</button>
              </p>
            </td>
            <template v-else-if="entry.mark">
              <td :class="{ stale: !entry.fresh }">
                <b>{{ formatNumber(entry.mark.position.value, decimals) }}</b>
                <span class="hint">{{ currencyOf(entry.mark) }}</span>
              </td>
              <td v-if="entry.mark.since" :class="{ stale: !entry.fresh }" :title="`Since ${entry.mark.since}`">
                {{ formatSigned(entry.mark.profit.total, decimals) }}
              </td>
              <td v-else class="muted">First mark</td>
              <td :class="{ stale: !entry.fresh }">{{ formatSigned(entry.mark.sinceStart.total, decimals) }}</td>
              <td :class="{ stale: !entry.fresh }">{{ stockText(entry) }}</td>
              <td class="text" :class="{ stale: !entry.fresh }">
                <RecordMove
                  :contract="entry.contract"
                  :held="entry.mark.case"
                  :position="entry.mark.position"
                  :disabled="!entry.fresh"
                  :revalue="() => book.value(true)"
                />
              </td>
            </template>
            <td v-else colspan="5" class="text muted">Not valued yet</td>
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
  width: 24%;
  max-width: 0;
}

.name > .link {
  display: block;
  max-width: 100%;
}

.hub {
  max-width: 110px;
}

.nomination {
  width: 300px;
}

.problem > p {
  white-space: normal;
}
</style>
