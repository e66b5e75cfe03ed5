<script setup lang="ts">
import { reactive } from 'vue';
import { parseVolatility, volatilityFault } from '../../../../core/calibration/options/read';
import TextField from '../../../ui/fields/TextField.vue';
import { formatMonth } from '../../../ui/format/dates';
import { formatPercent } from '../../../ui/format/numbers';
import type { OptionLine } from './chart';

/** With `older`, the market's figures are an earlier trade date's, and are shown only as placeholders. */
const props = defineProps<{ rows: OptionLine[]; older: boolean; stale: boolean }>();
const emit = defineEmits<{ type: [month: string, volatility: number | undefined] }>();

/** By month, what is being typed or could not be read. */
const typed = reactive(new Map<string, string>());
const faults = reactive(new Map<string, string>());

const written = ({ market }: OptionLine): string => (market ? `${(100 * market).toFixed(2).replace(/0$/, '')}%` : '');
const shown = (row: OptionLine): string => typed.get(row.month) ?? (props.older ? '' : written(row));

function commit({ month }: OptionLine): void {
  const text = typed.get(month)?.trim();
  if (text === undefined) return;
  const volatility = parseVolatility(text);
  const fault = text === '' ? undefined : volatilityFault(volatility);
  if (fault) return void faults.set(month, fault);
  faults.delete(month);
  typed.delete(month);
  emit('type', month, volatility);
}
</script>

<template>
  <div class="scroll fill">
    <table class="table" aria-label="Option volatilities">
      <thead>
        <tr>
          <th scope="col" class="text">Month</th>
          <th scope="col" class="text">Option expires</th>
          <th scope="col">Model</th>
          <th scope="col">Market</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in rows" :key="row.month">
          <td class="text">{{ formatMonth(row.month) }}</td>
          <td class="text">{{ row.expiry }}</td>
          <td :class="{ stale }">{{ formatPercent(row.model ?? NaN) }}</td>
          <td class="market" @change="commit(row)">
            <TextField
              :model-value="shown(row)"
              :label="`Volatility of ${formatMonth(row.month)}`"
              :placeholder="written(row)"
              :error="faults.get(row.month)"
              compact
              @update:model-value="typed.set(row.month, $event ?? '')"
            />
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.table .market {
  width: 104px;
  padding-block: 1px;
  white-space: normal;
}

.market :deep(input) {
  text-align: right;
}
</style>
