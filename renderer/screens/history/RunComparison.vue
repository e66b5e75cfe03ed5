<script setup lang="ts">
import { computed } from 'vue';
import { differencesBetween, GROUP_NAMES, type InputDifference } from '../../../core/export/inputs/inputs';
import { flowsOf, sizeOf } from '../../../core/contracts/contract-types';
import { openCase } from '../../../core/contracts/ledger';
import type { Cause } from '../../../core/scenarios/attribution';
import type { StoredValuation } from '../../../electron/workspace/documents';
import { useLiveJob } from '../../bridge/live-job';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import { formMessage } from '../../ui/fields/wording';
import { formatTimestamp } from '../../ui/format/dates';
import { inputText, inputValue } from '../../../core/export/inputs/text';
import { METHOD_LABELS } from '../../ui/format/labels';
import { decimalsFor, formatError, formatNumber, formatPercent, formatSigned } from '../../ui/format/numbers';
import { useTheme } from '../../stores/theme';
import type { Column } from '../../ui/tables/columns';
import DataTable from '../../ui/tables/DataTable.vue';
import KeyFigure from '../../ui/widgets/KeyFigure.vue';
import WarningList from '../../ui/widgets/WarningList.vue';
import BackBar from './BackBar.vue';
import { useHistory } from './store';
import { waterfall, type Part } from './waterfall';

const props = defineProps<{ before: StoredValuation; after: StoredValuation }>();
const history = useHistory();
const theme = useTheme();

const CAUSES: Record<Cause, string> = {
  curve: 'Prices',
  model: 'Model',
  terms: 'Terms',
  date: 'Time',
  trading: 'Trading',
};

const attribution = useLiveJob('attribution', () => {
  const runs = [props.before, props.after];
  // Between two contracts there is no cash to count. A duplicate that was carried on to a later day is the same deal.
  const sameContract = props.before.sources.contract.id === props.after.sources.contract.id;
  const sameSize = sizeOf(props.before.case.contract) === sizeOf(props.after.case.contract);
  const withCash = sameContract || (sameSize && runs.some((run) => !run.case.ledger));
  const [before, after] = runs.map((run) => ({ case: withCash ? run.case : openCase(run.case), value: run.value }));
  return { before, after, withCash };
});
const currency = computed(() => props.after.currency);
const decimals = computed(() => decimalsFor(Math.max(Math.abs(props.before.value), Math.abs(props.after.value))));
const signed = (amount: number): string => formatSigned(amount, decimals.value);

function changeIn(key: 'value' | 'intrinsic' | 'extrinsic'): number {
  return props.before.currency === currency.value ? props.after.result[key] - props.before.result[key] : NaN;
}

/** Set where gas moved or hedges are held, so that the change in value is only a part of the profit. */
const cash = computed(() => attribution.result?.cash);
const sameVolumes = computed(() => {
  const [was, is] = [props.before, props.after].map(({ case: run }) => flowsOf(run.contract)?.stock);
  return was === is && !props.before.case.ledger && !props.after.case.ledger;
});
/** Until the cash is known, a change in value that holds gas bought or sold would mislead. */
const change = computed(() => attribution.result?.change ?? (sameVolumes.value ? changeIn('value') : NaN));
const whole = computed(() => (cash.value === undefined ? 'Change' : 'Profit'));

const parts = computed((): Part[] => {
  if (!attribution.result) return [];
  const { parts, remainder, change } = attribution.result;
  return [
    ...parts.map(({ causes, ...part }) => ({ name: causes.map((cause) => CAUSES[cause]).join(' + '), ...part })),
    { name: 'Method and noise', amount: remainder },
    { name: `Whole ${whole.value.toLowerCase()}`, amount: change },
  ];
});
const partColumns = computed((): Column<Part>[] => [
  { label: 'Cause', value: ({ name }) => name },
  { label: 'Change', unit: currency.value, value: ({ amount }) => amount, format: signed },
  {
    label: 'Standard error',
    unit: currency.value,
    value: ({ standardError }) => standardError || undefined,
    format: (error) => formatNumber(error, decimals.value),
  },
]);
const waiting = computed(() => {
  if (attribution.problem) return formMessage(attribution.problem);
  return `Valuing the steps between the two runs… ${formatPercent(attribution.progress?.fraction ?? 0, 0)}`;
});

const chart = computed(() => waterfall(parts.value, whole.value, currency.value, signed, theme.palette));

const differences = computed(() => differencesBetween(props.before.case, props.after.case));
const differenceColumns = computed((): Column<InputDifference>[] => [
  { label: 'Part', value: ({ group }) => GROUP_NAMES[group] },
  { label: 'Input', value: ({ label }) => label },
  ...(['before', 'after'] as const).map((side) => ({
    label: `Run ${props[side].id}`,
    value: (row: InputDifference) => inputValue(row[side]),
    format: (value: number) => inputText(value, ''),
  })),
  { label: 'Unit', value: ({ unit }) => (unit === 'date' ? '' : unit) },
]);
</script>

<template>
  <div class="screen stack">
    <BackBar :title="`Run ${before.id} to run ${after.id}`" detail="">
      <button type="button" class="button" @click="history.opened = [after, before]">Swap the runs</button>
    </BackBar>
    <section class="panel padded figures" aria-label="Headline">
      <KeyFigure
        v-for="run in [before, after]"
        :key="run.id"
        :label="`Run ${run.id}`"
        :figure="formatNumber(run.value)"
        :unit="run.currency"
        large
      >
        <p class="truncate">{{ run.sources.contract.name }}, valued on {{ run.valuationDate }}</p>
        <p class="truncate">
          {{ METHOD_LABELS[run.method]
          }}{{ run.standardError ? ` ± ${formatError(run.standardError, decimalsFor(run.value))}` : '' }} · run at
          {{ formatTimestamp(run.createdAt) }}
        </p>
      </KeyFigure>
      <KeyFigure
        :label="whole"
        :class="{ gain: change > 0, loss: change < 0 }"
        :figure="signed(change)"
        :unit="currency"
        large
      >
        <template v-if="cash !== undefined">
          <p>Change in value {{ signed(changeIn('value')) }}</p>
          <p>Cash from gas, hedges and fee {{ signed(cash) }}</p>
        </template>
        <template v-else>
          <p>Intrinsic {{ signed(changeIn('intrinsic')) }}</p>
          <p>Extrinsic {{ signed(changeIn('extrinsic')) }}</p>
        </template>
      </KeyFigure>
    </section>
    <WarningList :warnings="attribution.result?.notes ?? []" />
    <div class="fill panels">
      <div class="stack">
        <ChartPanel class="fill" title="Where the change comes from" :option="chart" :empty="waiting" />
        <DataTable v-if="attribution.result" class="causes" title="Causes" :columns="partColumns" :rows="parts">
          <template #actions
            ><span class="hint">Each step is valued with {{ METHOD_LABELS[attribution.result.method] }}</span></template
          >
        </DataTable>
      </div>
      <DataTable
        class="differences"
        title="Inputs that differ"
        :columns="differenceColumns"
        :rows="differences"
        empty="The two runs have the same inputs."
      />
    </div>
  </div>
</template>

<style scoped>
.figures {
  display: grid;
  flex: none;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 16px;
}

.panels {
  display: grid;
  grid-template-rows: minmax(0, 1fr);
  grid-template-columns: 1fr 1fr;
  gap: var(--gap);
  min-height: 440px;
}

.causes {
  flex: none;
}

.differences :deep(td:nth-child(2)) {
  white-space: normal;
}

.differences :deep(tr > :is(:nth-child(3), :nth-child(4))) {
  text-align: right;
}
</style>
