<script setup lang="ts">
import { useSelection } from '../../stores/selection';
import DateField from '../fields/DateField.vue';

/** The selected contract's valuation date, which follows its hub's latest trade date until one is picked. */
const selection = useSelection();
</script>

<template>
  <div class="valuation-date">
    <DateField v-model="selection.valuationDate" label="Valuation date" field="valuationDate" />
    <button
      v-if="selection.pickedDate !== undefined"
      type="button"
      title="You have fixed this date. Click to follow the hub’s latest trade date again"
      @click="selection.pickedDate = undefined"
    >
      Latest
    </button>
  </div>
</template>

<style scoped>
.valuation-date {
  position: relative;
  min-width: 128px;
}

button {
  position: absolute;
  top: 0;
  right: 0;
  padding: 0;
  border: 0;
  background: none;
  color: var(--accent);
  font-size: 12px;
  cursor: pointer;
}
</style>
