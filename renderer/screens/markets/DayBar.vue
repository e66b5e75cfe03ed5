<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { IsoDay } from '../../../core/case/days';
import { counted } from '../../../core/case/problem';
import type { PriceIndex } from '../../../electron/workspace/requests';
import type { Draft } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import { usePrices } from '../../stores/prices';
import { today } from '../../stores/selection';
import DateField from '../../ui/fields/DateField.vue';
import IconButton from '../../ui/widgets/IconButton.vue';
import SpotBar from './SpotBar.vue';

/** Chooses the day in view, and holds that day's spot prices. */
const props = defineProps<{ hub: Draft<'hub'>; index: PriceIndex }>();
const date = defineModel<IsoDay>({ required: true });
const prices = usePrices();
const notices = useNotices();

const typed = ref(date.value);
watch(date, (day) => (typed.value = day));
watch(typed, (text) => (date.value = text));

const earlier = computed(() => props.index.tradeDates.filter((day) => day < date.value).at(-1));
const later = computed(() => props.index.tradeDates.find((day) => day > date.value));
const latest = computed(() => props.index.tradeDates.at(-1));
const extent = computed(() => {
  const { tradeDates } = props.index;
  return tradeDates.length > 1 ? `${counted(tradeDates.length, 'curve')} since ${tradeDates[0]}` : '';
});
</script>

<template>
  <div class="panel row bar">
    <span class="hint" aria-hidden="true">Trade date</span>
    <IconButton
      class="earlier"
      icon="chevron"
      label="Earlier curve"
      :disabled="!earlier"
      @click="date = earlier ?? date"
    />
    <DateField v-model="typed" class="day" label="Trade date" compact />
    <IconButton class="later" icon="chevron" label="Later curve" :disabled="!later" @click="date = later ?? date" />
    <button type="button" class="button small" :disabled="!latest || date === latest" @click="date = latest ?? date">
      Latest
    </button>
    <button type="button" class="button small" :disabled="date === today()" @click="date = today()">Today</button>
    <span class="hint fill truncate extent">{{ extent }}</span>
    <button
      type="button"
      class="button small"
      :disabled="!prices.canUndo(hub.id)"
      @click="notices.attempt(() => prices.undo(hub.id))"
    >
      Undo price change
    </button>
    <SpotBar class="spot" :hub="hub" :spot="index.spot" :date="date" />
  </div>
</template>

<style scoped>
.bar {
  flex: none;
  flex-wrap: wrap;
  gap: 6px;
  padding: 6px 8px 6px 12px;
}

.earlier {
  rotate: 90deg;
}

.later {
  rotate: -90deg;
}

.day {
  width: 124px;
}

.spot {
  width: 100%;
}

.extent {
  text-align: right;
}
</style>
