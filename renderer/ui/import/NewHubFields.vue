<script setup lang="ts">
import { computed } from 'vue';
import type { NewHub } from '../../../core/desk/hub-proposal';
import { MARKET_NAMES, MARKETS, type MarketName } from '../../../core/market/conventions/markets';
import { marketNamedIn } from '../../../core/market/known-hubs';
import { ENERGY_UNITS } from '../../../core/market/units';
import SelectField from '../fields/SelectField.vue';
import TextField from '../fields/TextField.vue';

/** Four fields for a grid. Choosing a market fills in the others. */
const hub = defineModel<NewHub>({ required: true });
const CHOICES = [
  ...MARKET_NAMES.map((value) => ({ value, label: MARKETS[value].name })),
  { value: undefined, label: 'Another market' },
];
const units = computed(() => [
  { value: undefined, label: 'Choose…', disabled: true },
  ...[...new Set([...ENERGY_UNITS, hub.value.unit ?? 'MWh'])].map((unit) => ({ value: unit, label: unit })),
]);

function change(part: Partial<NewHub>): void {
  hub.value = { ...hub.value, ...part };
}

function rename(name: string): void {
  change({ name, marketName: hub.value.marketName ?? marketNamedIn(name) });
}

function chooseMarket(marketName: MarketName | undefined): void {
  if (!marketName) return change({ marketName });
  const { name, currency, unit } = MARKETS[marketName];
  const named = hub.value.name.trim() !== '' && !CHOICES.some(({ label }) => label === hub.value.name);
  change({ marketName, currency, unit, name: named ? hub.value.name : name });
}
</script>

<template>
  <SelectField :model-value="hub.marketName" label="Market" :options="CHOICES" @update:model-value="chooseMarket" />
  <TextField :model-value="hub.name" label="Hub name" @update:model-value="rename($event ?? '')" />
  <TextField
    :model-value="hub.currency"
    label="Currency"
    placeholder="EUR, USD, GBp…"
    @update:model-value="change({ currency: $event })"
  />
  <SelectField :model-value="hub.unit" label="Unit" :options="units" @update:model-value="change({ unit: $event })" />
</template>
