<script setup lang="ts">
import { computed, onMounted, ref, useTemplateRef } from 'vue';
import type { Question } from '../../../core/market/import/types';
import TextField from '../fields/TextField.vue';

const props = defineProps<{ question: Pick<Question, 'prompt' | 'choices'> }>();
defineEmits<{ answer: [value: string] }>();

const CHOICES_WITHOUT_SEARCH = 10;
const MOST_SHOWN = 200;
const section = useTemplateRef('section');
onMounted(() => section.value?.scrollIntoView({ block: 'nearest' }));

const search = ref('');
const matching = computed(() => {
  const wanted = search.value.trim().toLowerCase();
  const found = props.question.choices.filter(({ label, hint }) =>
    `${label} ${hint ?? ''}`.toLowerCase().includes(wanted),
  );
  const isExact = ({ label }: { label: string }): number => Number(label.toLowerCase() === wanted);
  return found.sort((a, b) => isExact(b) - isExact(a));
});
</script>

<template>
  <section ref="section" class="stack" aria-label="Question">
    <p class="message" role="status">{{ question.prompt }}</p>
    <TextField v-if="question.choices.length > CHOICES_WITHOUT_SEARCH" v-model="search" label="Search" />
    <div class="scroll choices">
      <button
        v-for="{ value, label, hint } in matching.slice(0, MOST_SHOWN)"
        :key="value"
        type="button"
        class="button"
        @click="$emit('answer', value)"
      >
        <strong class="truncate">{{ label }}</strong> <span class="hint truncate">{{ hint }}</span>
      </button>
      <p v-if="matching.length === 0" class="hint">Nothing matches.</p>
      <p v-if="matching.length > MOST_SHOWN" class="hint">
        Search to see the other {{ matching.length - MOST_SHOWN }}.
      </p>
    </div>
  </section>
</template>

<style scoped>
.choices {
  display: flex;
  flex-direction: column;
  gap: 4px;
  max-height: 220px;
}

.choices > .button {
  justify-content: flex-start;
  gap: 12px;
  height: 32px;
}

strong {
  min-width: 90px;
  text-align: left;
}
</style>
