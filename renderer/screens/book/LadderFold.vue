<script setup lang="ts">
import { computed } from 'vue';
import { shortDayWords } from '../../../core/case/day-words';
import type { ContractClose } from '../../../core/desk/close/report';
import type { NextMove } from '../../../core/engines/results';
import { formatPrice, formatVolume } from '../../ui/format/numbers';
import { verbOf } from './nominations';

/** A day's ladder: the prices at which the move changes, and every rung in a fold. */
const props = defineProps<{ contract: ContractClose; move: NextMove }>();

const rungs = computed(() =>
  props.move.ladder.map(({ fromPrice, volume }, at, all) => {
    const [from, to] = [at > 0 && formatPrice(fromPrice), all[at + 1] && formatPrice(all[at + 1].fromPrice)];
    const verb = verbOf(props.contract, volume);
    return {
      prices: pricesText(from, to),
      move: volume ? `${verb} ${formatVolume(Math.abs(volume))} ${props.contract.unit}` : verb,
    };
  }),
);

function pricesText(from?: string | false, to?: string | false): string {
  if (from) return to ? `from ${from} to ${to}` : `above ${from}`;
  return to ? `below ${to}` : 'at any price';
}

/** Rungs in one direction are taken together. */
const summary = computed(() => {
  const turns = props.move.ladder.filter(
    ({ volume }, at, all) => at === 0 || Math.sign(volume) !== Math.sign(all[at - 1].volume),
  );
  const parts = turns.flatMap(({ fromPrice, volume }, at) => {
    const prices = pricesText(at > 0 && formatPrice(fromPrice), turns[at + 1] && formatPrice(turns[at + 1].fromPrice));
    return volume || turns.length === 1 ? `${verbOf(props.contract, volume).toLowerCase()} ${prices}` : [];
  });
  return `Ladder for ${shortDayWords(props.move.date)}: ${parts.join(', ')}`;
});
</script>

<template>
  <details class="hint">
    <summary class="truncate">{{ summary }}</summary>
    <p v-for="{ prices, move } in rungs" :key="prices">{{ move }} {{ prices }}</p>
  </details>
</template>

<style scoped>
summary {
  cursor: pointer;
}

p {
  padding-left: 13px;
}
</style>
