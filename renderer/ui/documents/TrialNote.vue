<script setup lang="ts">
import { computed } from 'vue';
import { useSelection } from '../../stores/selection';

/** Says what is being tried on the selected held contract, and offers the way back. */
const selection = useSelection();

const WORDS = { hubId: 'hub', units: 'units', modelId: 'model', valuationDate: 'date', engine: 'method or settings' };
const tried = computed(() => new Intl.ListFormat('en-GB').format(selection.trial.map((key) => WORDS[key])));
</script>

<template>
  <p v-if="tried" class="message row trial" role="status" aria-label="Trial">
    <span class="fill">
      <b>Trial:</b> you have changed the {{ tried }} here only. The held contract and the book stay as they are.
    </span>
    <button type="button" class="button small" @click="selection.dropTrial">Drop the trial</button>
  </p>
</template>

<style scoped>
.trial {
  padding-block: 2px;
  padding-right: 2px;
}
</style>
