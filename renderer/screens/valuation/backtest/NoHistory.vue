<script setup lang="ts">
import { useNavigation } from '../../../stores/navigation';
import { useSelection } from '../../../stores/selection';

/** Says that the hub lacks the history that `needed` takes, and leads to where it can be imported. */
defineProps<{ needed: string }>();
const selection = useSelection();
const navigation = useNavigation();

function openHub(): void {
  selection.openHubId = selection.hub?.id;
  navigation.screen = 'markets';
}
</script>

<template>
  <section class="panel empty" aria-label="No price history">
    <h2>No price history</h2>
    <p>
      {{ needed }} some years of daily spot prices and of futures settlements, and “{{ selection.hub?.name }}” does not
      have both.
    </p>
    <button type="button" class="button" @click="openHub">Import prices</button>
  </section>
</template>
