<script setup lang="ts">
import { computed } from 'vue';
import type { NewHub } from '../../../core/desk/hub-proposal';
import { ENERGY_UNITS } from '../../../core/market/units';
import SelectField from '../fields/SelectField.vue';
import TextField from '../fields/TextField.vue';

/** Three fields for a grid. The currency and the unit have no default. */
const hub = defineModel<NewHub>({ required: true });
const units = computed(() => [
  { value: undefined, label: 'Choose…', disabled: true },
  ...[...new Set([...ENERGY_UNITS, hub.value.unit ?? 'MWh'])].map((unit) => ({ value: unit, label: unit })),
]);
</script>

<template>
  <TextField v-model="hub.name" label="Hub name" placeholder="TTF, NBP, Henry Hub…" />
  <TextField v-model="hub.currency" label="Currency" placeholder="EUR, USD, GBp…" />
  <SelectField v-model="hub.unit" label="Unit" :options="units" />
</template>
