<script setup lang="ts">
import { computed } from 'vue';
import type { BookReport } from '../../../core/desk/close/report';
import { useBook } from '../../stores/book';
import { formMessage } from '../../ui/fields/wording';
import WarningList from '../../ui/widgets/WarningList.vue';
import ContractName from './ContractName.vue';

/** The contracts that are in no figure, then the warnings, with the notes folded away. */
const props = defineProps<{ report: BookReport }>();
const book = useBook();

const oldPrices = computed(() => book.oldPrices.map(({ message }) => message));
const failed = computed(() => props.report.leftOut.filter(({ tooEarly }) => !tooEarly));
const warnings = computed(() =>
  [...new Set([...props.report.warnings, ...oldPrices.value])].filter(
    (warning) => !failed.value.some(({ problem }) => warning.includes(problem)),
  ),
);
</script>

<template>
  <div v-if="failed.length > 0" class="message error scroll failed" role="alert" tabindex="0">
    <div v-for="contract in failed" :key="contract.id" class="row contract">
      <ContractName class="name" :contract="contract" />
      <span class="fill">is left out of every figure. {{ formMessage({ message: contract.problem }) }}</span>
    </div>
  </div>
  <WarningList :warnings="warnings" :notes="report.notes" />
</template>

<style scoped>
.failed {
  flex: none;
  max-height: 90px;
}

.contract {
  align-items: start;
  gap: 4px;
}

.contract > .name {
  max-width: 240px;
  color: inherit;
  font-weight: 600;
  text-decoration: underline;
}
</style>
