<script setup lang="ts">
import { computed, ref } from 'vue';
import { markedDates } from '../../../../core/calibration/history';
import { LONGEST_GAP_DAYS } from '../../../../core/calibration/sampling';
import { isIsoDay, toDay, type IsoDay } from '../../../../core/case/days';
import type { Draft } from '../../../stores/documents';
import DateField from '../../../ui/fields/DateField.vue';
import SelectField from '../../../ui/fields/SelectField.vue';
import { describeDates, markDays, type Days } from './marks';

/** The days that the user has left out or confirmed, and a way to mark others. `tradeDates` are all that the hub has. */
const props = defineProps<{ hub: Draft<'hub'>; tradeDates: Record<Days['prices'], IsoDay[]> }>();

const PRICES = [
  { value: 'spot', label: 'Spot' },
  { value: 'futures', label: 'Futures' },
] as const;
const MARKS = { leftOut: 'left out', confirmed: 'confirmed as real' };

const runs = computed(() =>
  (['leftOut', 'confirmed'] as const).flatMap((mark) =>
    PRICES.flatMap(({ value: prices, label }) => {
      const found: (Days & { said: string })[] = [];
      for (const date of [...markedDates(props.hub.body[mark], prices)].sort()) {
        const open = found.at(-1)?.dates;
        if (open && toDay(date) - toDay(open[open.length - 1]) <= LONGEST_GAP_DAYS) open.push(date);
        else found.push({ prices, dates: [date], said: `${label} prices ${MARKS[mark]}` });
      }
      return found;
    }),
  ),
);

const [prices, from, to] = [ref<Days['prices']>('spot'), ref(''), ref('')];
const chosen = computed((): Days => {
  const [first, last] = [from.value, to.value || from.value];
  const dates = isIsoDay(first) && isIsoDay(last) ? props.tradeDates[prices.value] : [];
  return { prices: prices.value, dates: dates.filter((date) => date >= first && date <= last) };
});
const none = computed(() => chosen.value.dates.length === 0);
</script>

<template>
  <section class="panel padded stack" aria-label="Days left out or confirmed">
    <h2>Days left out or confirmed</h2>
    <p v-for="run in runs" :key="run.said + run.dates[0]" class="row">
      <span class="fill">{{ run.said }}: {{ describeDates(run.dates) }}</span>
      <button type="button" class="button quiet" @click="markDays(hub, run, 'neither')">Take back</button>
    </p>
    <p class="hint">
      Fits and back-tests skip the days that are left out. The hub keeps their prices, and the book still uses them.
    </p>
    <div class="choice">
      <SelectField v-model="prices" label="Prices" :options="PRICES" />
      <DateField v-model="from" label="First trade date" />
      <DateField v-model="to" label="Last, if several" />
    </div>
    <div class="row">
      <button type="button" class="button" :disabled="none" @click="markDays(hub, chosen, 'leftOut')">Leave out</button>
      <button type="button" class="button" :disabled="none" @click="markDays(hub, chosen, 'confirmed')">Confirm</button>
      <span v-if="none && isIsoDay(from)" class="hint">The hub has no {{ prices }} prices on those dates.</span>
    </div>
  </section>
</template>

<style scoped>
.choice {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 8px;
}
</style>
