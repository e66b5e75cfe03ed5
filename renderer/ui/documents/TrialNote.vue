<script setup lang="ts">
import { computed } from 'vue';
import { plain } from '../../bridge/plain';
import { useNavigation } from '../../stores/navigation';
import { useNotices } from '../../stores/notices';
import { useSelection } from '../../stores/selection';

/** Says what is being tried on the selected held contract, and offers the way back. */
const selection = useSelection();

const WORDS = {
  contract: 'terms',
  hubId: 'hub',
  units: 'units',
  modelId: 'model',
  valuationDate: 'date',
  engine: 'method or settings',
};
const tried = computed(() => new Intl.ListFormat('en-GB').format(selection.trial.map((key) => WORDS[key])));

function review(): void {
  selection.contractView = 'terms';
  useNavigation().screen = 'contracts';
}

function drop(): void {
  const { contractId, editedTerms } = selection;
  const typed = selection.trial.includes('contract') && plain(editedTerms);
  selection.dropTrial();
  if (!typed) return;
  const restore = (): void => {
    selection.contractId = contractId;
    if (selection.contractId === contractId) selection.editedTerms = typed;
  };
  useNotices().tell('Your changes to the terms were dropped.', { label: 'Undo', run: restore });
}
</script>

<template>
  <p v-if="tried" class="message row trial" role="status" aria-label="Trial">
    <span class="fill">
      <b>Trial:</b> you have changed the {{ tried }}. The held contract and the book stay as they are, unless you amend
      it.
    </span>
    <slot>
      <button
        v-if="selection.trial.some((key) => key !== 'valuationDate')"
        type="button"
        class="button small"
        @click="review"
      >
        Amend the contract…
      </button>
    </slot>
    <button type="button" class="button small" @click="drop">Drop the trial</button>
  </p>
</template>

<style scoped>
.trial {
  padding-block: 2px;
  padding-right: 2px;
}
</style>
