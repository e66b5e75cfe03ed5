<script setup lang="ts">
import { computed } from 'vue';
import { isIsoDay, toDay, toIso } from '../../../core/case/days';
import type { RatchetTable, StorageTerms } from '../../../core/case/schema';
import DateField from '../../ui/fields/DateField.vue';
import FormProblems from '../../ui/fields/FormProblems.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import type { Units } from '../../ui/format/labels';
import AppIcon from '../../ui/widgets/AppIcon.vue';
import TabBar from '../../ui/widgets/TabBar.vue';
import { countOf } from './describe';
import type { RowColumn } from './rows';
import RowsEditor from './RowsEditor.vue';

type Level = RatchetTable['levels'][number];

const props = defineProps<{ units: Units }>();
const terms = defineModel<StorageTerms>({ required: true });

const KINDS = [
  { value: 'constant', label: 'Constant' },
  { value: 'ratchets', label: 'Ratchets' },
] as const;
const INTERPOLATIONS = [
  { value: 'step', label: 'Step: holds to the next row' },
  { value: 'linear', label: 'Linear between rows' },
] as const;
const rateUnit = computed(() => `${props.units.volume}/day`);
const columns = computed((): RowColumn<Level>[] => [
  { key: 'inventory', label: 'Opening stock', kind: 'number', unit: props.units.volume },
  { key: 'injectionRate', label: 'Injection rate', kind: 'number', unit: rateUnit.value },
  { key: 'withdrawalRate', label: 'Withdrawal rate', kind: 'number', unit: rateUnit.value },
]);

/** The tables that the user switched away from, in case they switch back. */
let setAside: RatchetTable[] | undefined;
/** Constant rates hold until the first table applies, so a contract can have both. */
const hasConstantRates = computed(() => {
  const { ratchets = [], firstDay, injectionRate, withdrawalRate } = terms.value;
  return ratchets.every(({ from }) => from > firstDay) || injectionRate !== undefined || withdrawalRate !== undefined;
});

function daysAt(rate: number | undefined, verb: string): string | undefined {
  if (terms.value.ratchets?.length) return 'Until the first table applies';
  const days = Math.ceil(terms.value.capacity / (rate ?? NaN));
  return days > 0 && days < Infinity ? `${verb} in ${countOf(days, 'day')}` : undefined;
}

function useRatchets(): void {
  const { firstDay, injectionRate = 0, withdrawalRate = 0 } = terms.value;
  const ratchets = setAside ?? [
    { from: firstDay, interpolation: 'step', levels: [{ inventory: 0, injectionRate, withdrawalRate }] },
  ];
  Object.assign(terms.value, { ratchets, injectionRate: undefined, withdrawalRate: undefined });
}

function useConstantRates(): void {
  setAside = terms.value.ratchets;
  const { injectionRate, withdrawalRate } = setAside?.at(0)?.levels.at(0) ?? terms.value;
  Object.assign(terms.value, { ratchets: undefined, injectionRate, withdrawalRate });
}

const kind = computed({
  get: () => (terms.value.ratchets?.length ? 'ratchets' : 'constant'),
  set: (chosen): void => {
    if (chosen !== kind.value) (chosen === 'ratchets' ? useRatchets : useConstantRates)();
  },
});

function nextLevel(last: Level | undefined): Level {
  return {
    injectionRate: 0,
    withdrawalRate: 0,
    ...last,
    inventory: last ? (last.inventory + terms.value.capacity) / 2 : 0,
  };
}

/** A copy of the last table, from halfway through what is left of the term. */
function addTable(tables: RatchetTable[]): void {
  const last = tables[tables.length - 1];
  const span = [last.from, terms.value.lastDay];
  const from = span.every(isIsoDay) ? toIso(Math.ceil((toDay(span[0]) + toDay(span[1])) / 2)) : '';
  tables.push({ ...last, from, levels: last.levels.map((level) => ({ ...level })) });
}
</script>

<template>
  <section class="panel padded stack" aria-label="Rates">
    <div class="row">
      <h2 class="fill">Rates</h2>
      <TabBar v-model="kind" label="Kind of rates" :tabs="KINDS" />
    </div>
    <div v-if="hasConstantRates" class="field-grid">
      <NumberField
        v-model="terms.injectionRate"
        label="Injection rate"
        field="contract.injectionRate"
        :unit="rateUnit"
        :hint="daysAt(terms.injectionRate, 'Fills')"
      />
      <NumberField
        v-model="terms.withdrawalRate"
        label="Withdrawal rate"
        field="contract.withdrawalRate"
        :unit="rateUnit"
        :hint="daysAt(terms.withdrawalRate, 'Empties')"
      />
    </div>
    <template v-if="terms.ratchets?.length">
      <div
        v-for="(table, at) in terms.ratchets"
        :key="at"
        class="stack inset"
        role="group"
        :aria-label="`Ratchet table ${at + 1}`"
      >
        <div class="heading">
          <DateField v-model="table.from" label="Applies from" :field="`contract.ratchets[${at}].from`" />
          <SelectField v-model="table.interpolation" label="Between rows" :options="INTERPOLATIONS" />
        </div>
        <RowsEditor
          v-model="table.levels"
          noun="row"
          :field="`contract.ratchets[${at}].levels`"
          :columns="columns"
          :new-row="nextLevel"
          required
        >
          <button
            v-if="terms.ratchets.length > 1"
            type="button"
            class="button quiet"
            @click="terms.ratchets.splice(at, 1)"
          >
            Remove this table
          </button>
        </RowsEditor>
      </div>
      <FormProblems within="contract.ratchets" />
      <div>
        <button type="button" class="button" @click="addTable(terms.ratchets)">
          <AppIcon name="plus" />Add a table from a later day
        </button>
      </div>
    </template>
  </section>
</template>

<style scoped>
.inset {
  padding: 10px;
  border-radius: var(--radius);
  background: var(--surface-sunken);
}

.heading {
  display: grid;
  grid-template-columns: 150px 220px;
  gap: 10px;
}
</style>
