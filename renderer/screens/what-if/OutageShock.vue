<script setup lang="ts">
import { toDay, toIso } from '../../../core/case/days';
import type { Case } from '../../../core/case/schema';
import type { Shocks } from '../../../core/scenarios/schema';
import DateField from '../../ui/fields/DateField.vue';
import SelectField from '../../ui/fields/SelectField.vue';

const props = defineProps<{ base: Case }>();
const outage = defineModel<Shocks['outage']>();

const FIRST_OFFERED_DAYS = 14;
const STOPS = [
  { value: 'both', label: 'Both ways' },
  { value: 'injection', label: 'Injection' },
  { value: 'withdrawal', label: 'Withdrawal' },
] as const;

function add(): void {
  const { contract, valuationDate } = props.base;
  const first = Math.max(toDay(contract.firstDay), toDay(valuationDate));
  const last = Math.min(toDay(contract.lastDay), first + FIRST_OFFERED_DAYS - 1);
  outage.value = { firstDay: toIso(first), lastDay: toIso(last), stops: 'both' };
}
</script>

<template>
  <div class="row">
    <span class="fill">Outage</span>
    <button type="button" class="button toggle" @click="outage ? (outage = undefined) : add()">
      {{ outage ? 'Remove outage' : 'Add an outage' }}
    </button>
  </div>
  <div v-if="outage" class="days">
    <DateField v-model="outage.firstDay" label="Outage from" field="outage.firstDay" />
    <DateField v-model="outage.lastDay" label="Outage to" field="outage.lastDay" />
    <SelectField v-model="outage.stops" label="Stops" :options="STOPS" />
  </div>
</template>

<style scoped>
.toggle {
  width: var(--field-width);
}

.days {
  display: grid;
  grid-template-columns: 1fr 1fr var(--field-width);
  gap: 6px;
  align-items: start;
}
</style>
