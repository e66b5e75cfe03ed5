<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { isWithin, useFormProblems } from '../fields/problems';
import AppIcon from './AppIcon.vue';

/** Rare terms: open at first only if `inUse`, and whenever one of its `fields` has a problem. */
const props = defineProps<{ title: string; summary: string; inUse: boolean; fields: string[] }>();
const problems = useFormProblems();
const open = ref(props.inUse);
const flagged = computed(() =>
  problems.value.some(({ field = '' }) => props.fields.some((part) => isWithin(field, part))),
);
watch(flagged, (now) => (open.value ||= now), { immediate: true });
</script>

<template>
  <section class="panel" :aria-label="title">
    <h2>
      <button type="button" class="row" :aria-expanded="open" @click="open = !open">
        <AppIcon name="chevron" :class="{ closed: !open }" />
        {{ title }}
        <span class="hint fill truncate">{{ summary }}</span>
      </button>
    </h2>
    <div v-if="open" class="stack body"><slot /></div>
  </section>
</template>

<style scoped>
button {
  width: 100%;
  height: 36px;
  padding: 0 12px 0 10px;
  border: 0;
  background: none;
  cursor: pointer;
}

.hint {
  font-weight: 400;
  text-align: right;
}

.closed {
  rotate: -90deg;
}

.body {
  padding: 0 12px 12px;
}
</style>
