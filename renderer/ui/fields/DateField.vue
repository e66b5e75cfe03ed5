<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { isIsoDay } from '../../../core/case/days';
import AppIcon from '../widgets/AppIcon.vue';
import type { FieldProps } from './field';
import FieldFrame from './FieldFrame.vue';
import { dayError, tidyDay } from './read-day';

defineProps<FieldProps>();
/** The text as typed, tidied on leaving the field, so check it with `isIsoDay`. A native date input would hide the order of day and month. */
const day = defineModel<string>();
const calendar = useTemplateRef('calendar');

function pick(event: Event): void {
  day.value = (event.target as HTMLInputElement).value;
}
</script>

<template>
  <FieldFrame
    v-slot="{ control }"
    v-bind="{ label, field, hint, compact, disabled }"
    :error="dayError(day ?? '') ?? error"
  >
    <input
      v-model.trim="day"
      v-bind="control"
      class="day"
      placeholder="YYYY-MM-DD"
      autocomplete="off"
      spellcheck="false"
      @change="day = tidyDay(($event.target as HTMLInputElement).value.trim())"
    />
    <button
      type="button"
      class="button icon"
      tabindex="-1"
      aria-hidden="true"
      title="Calendar"
      :disabled="disabled"
      @click="calendar?.showPicker()"
    >
      <AppIcon name="calendar" />
    </button>
    <input ref="calendar" type="date" class="calendar" :value="day && isIsoDay(day) ? day : ''" @change="pick" />
  </FieldFrame>
</template>

<style scoped>
.control > .day {
  padding-right: 0;
}

.control > .calendar {
  position: absolute;
  height: var(--control-height);
  visibility: hidden;
}
</style>
