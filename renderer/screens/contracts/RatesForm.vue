<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { z } from 'zod';
import { toDay } from '../../../core/case/days';
import { storageSchema, type OneWayTable, type RatchetTable, type StorageTerms } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import { daysAtFullRate } from '../../../core/contracts/storage/days-to-fill';
import { rateSources, rateTables, SIDES, type Side } from '../../../core/contracts/storage/ratchets';
import { resized } from '../../../core/contracts/storage/reshape';
import { plain } from '../../bridge/plain';
import { useSelection } from '../../stores/selection';
import { useSetting } from '../../stores/settings';
import NumberField from '../../ui/fields/NumberField.vue';
import { problemsOf } from '../../ui/fields/problems';
import TabBar from '../../ui/widgets/TabBar.vue';
import { countOf } from './describe';
import { rateIn, volumeIn } from './measures';
import RatchetTables from './RatchetTables.vue';
import { highestRate, kindOf, ratesAs, ratesOf, type Rates } from './rate-kinds';
import type { RowColumn, TermRow } from './rows';

const props = defineProps<{ units: Units }>();
const terms = defineModel<StorageTerms>({ required: true });

const KINDS = [
  { value: 'constant', label: 'Constant' },
  { value: 'ratchets', label: 'Ratchets' },
  { value: 'separate', label: 'Separate tables' },
] as const;
const NAMES = { injection: 'Injection', withdrawal: 'Withdrawal' };
const MOST_PACES = 4;

const rate = computed(() => rateIn(props.units, terms.value.capacity));

/** What 100% means in the tables. It is kept while they are typed, when no row may have it yet. */
const fullRates = ref({ injection: 0, withdrawal: 0 });
/** A full rate that cannot be used stays in its field, and the tables stay as they were. */
const refused = ref<{ side: Side; typed: number | undefined }>();

function raiseFullRates(): void {
  for (const side of SIDES) fullRates.value[side] = Math.max(fullRates.value[side], highestRate(terms.value, side));
}

watch(
  [terms, () => terms.value.bundleCount, () => kindOf(terms.value)],
  () => {
    fullRates.value = { injection: 0, withdrawal: 0 };
    raiseFullRates();
  },
  { immediate: true },
);

function setFullRate(side: Side, typed: number | undefined): void {
  const usable = typed !== undefined && typed > 0;
  refused.value = usable ? undefined : { side, typed };
  if (!usable) return;
  const by = { space: 1, injection: 1, withdrawal: 1, [side]: typed / (fullRates.value[side] || typed) };
  fullRates.value[side] = typed;
  Object.assign(terms.value, ratesOf(resized(plain(terms.value), by)));
}

function rateColumn(side: Side): Omit<RowColumn<TermRow>, 'key'> {
  const measured = rateIn(props.units, terms.value.capacity, fullRates.value[side]);
  return { label: `${NAMES[side]} rate`, kind: 'number', ...measured };
}

const stockColumn = computed(
  () =>
    ({
      key: 'inventory',
      label: 'From stock',
      kind: 'number',
      ...volumeIn(props.units, terms.value.capacity),
    }) as const,
);
const columns = computed((): RowColumn<RatchetTable['levels'][number]>[] => [
  stockColumn.value,
  ...SIDES.map((side) => ({ key: `${side}Rate`, ...rateColumn(side) }) as const),
]);

function oneWayColumns(side: Side): RowColumn<OneWayTable['levels'][number]>[] {
  return [stockColumn.value, { key: 'rate', ...rateColumn(side) }];
}

/** The rates of each kind that the user switched away from, half-typed or not, in case they switch back. */
const setAside = useSetting(`rates.${useSelection().contractId}`, z.record(z.string(), z.custom<Rates>()), {});

const kind = computed({
  get: () => kindOf(terms.value),
  set(chosen): void {
    if (chosen === kind.value) return;
    const next = setAside.value[chosen] ?? ratesAs(chosen, terms.value);
    setAside.value = { ...setAside.value, [kind.value]: plain(ratesOf(terms.value)) };
    Object.assign(terms.value, ratesOf(plain(next)));
  },
});

/** A constant rate holds until the first table applies, so a contract can have both. */
const constantSides = computed(() =>
  SIDES.filter(
    (side) =>
      terms.value[`${side}Rate`] !== undefined ||
      rateSources(terms.value, side).every(({ from }) => from > terms.value.firstDay),
  ),
);

/** What a term sheet prints as a check, for each day on which other rates begin. */
const paces = computed(() => {
  const { firstDay, lastDay, capacity } = terms.value;
  const found: string[] = [];
  problemsOf(() => {
    const ratesOn = rateTables(storageSchema.parse(terms.value), toDay(firstDay));
    const starts = SIDES.flatMap((side) => rateSources(terms.value, side).map(({ from }) => from));
    const dates = [...new Set([firstDay, ...starts.filter((from) => from > firstDay && from <= lastDay).sort()])];
    for (const date of dates.slice(0, MOST_PACES)) {
      const [fill, empty] = SIDES.map((side) => daysAtFullRate(ratesOn(toDay(date)), side, capacity));
      const filling = fill ? `Fills in ${countOf(fill, 'day')}` : 'Never fills';
      const emptying = empty ? `empties in ${countOf(empty, 'day')}` : 'never empties';
      found.push(`${filling}, ${emptying}${dates.length > 1 ? ` at the rates from ${date}` : ''}`);
    }
  });
  return found;
});
</script>

<template>
  <section class="panel padded stack" aria-label="Rates" @focusout="raiseFullRates">
    <div class="row">
      <h2 class="fill">Rates</h2>
      <TabBar v-model="kind" label="Kind of rates" :tabs="KINDS" />
    </div>
    <div v-if="constantSides.length > 0" class="field-grid sides">
      <NumberField
        v-for="side in constantSides"
        :key="side"
        v-model="terms[`${side}Rate`]"
        :label="`${NAMES[side]} rate`"
        :field="`contract.${side}Rate`"
        v-bind="rate"
        :hint="kind === 'constant' ? undefined : 'Until the first table applies'"
      />
    </div>
    <div v-if="kind !== 'constant'" class="field-grid sides">
      <NumberField
        v-for="side in SIDES"
        :key="side"
        :model-value="refused?.side === side ? refused.typed : fullRates[side]"
        :label="`Full ${side} rate`"
        v-bind="rate"
        hint="100% in the table. Changing it scales the table"
        :error="refused?.side === side ? 'Type a rate above 0. The table has not changed.' : undefined"
        @update:model-value="setFullRate(side, $event)"
      />
    </div>
    <RatchetTables
      v-if="terms.ratchets?.length"
      v-model="terms.ratchets"
      name="Ratchet table"
      field="contract.ratchets"
      v-bind="{ terms, columns }"
    />
    <template v-for="side in SIDES" :key="side">
      <RatchetTables
        v-if="terms[`${side}Ratchets`]?.length"
        :model-value="terms[`${side}Ratchets`] ?? []"
        :name="`${NAMES[side]} table`"
        :field="`contract.${side}Ratchets`"
        :terms="terms"
        :columns="oneWayColumns(side)"
      />
    </template>
    <div>
      <p v-for="pace in paces" :key="pace" role="note">{{ pace }}.</p>
      <p class="hint">
        Type a rate as a volume a day, as 250 MW, as 90 days or as 1/150 of capacity.
        <template v-if="kind !== 'constant'">In a table, a rate of 66% is that share of the full rate.</template>
      </p>
    </div>
  </section>
</template>

<style scoped>
.sides {
  grid-template-columns: repeat(2, 1fr);
}
</style>
