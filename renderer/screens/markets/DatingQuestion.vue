<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { counted } from '../../../core/case/problem';
import { SPOT_DATINGS, type SpotDating } from '../../../core/market/prices';
import { DATING_WORDS, type Dating } from '../../../core/market/spot-dating';
import { request } from '../../bridge/client';
import type { Draft } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import { usePrices } from '../../stores/prices';

/** Asked once of a hub whose spot prices were stored with one date only. */
const props = defineProps<{ hub: Draft<'hub'> }>();
defineEmits<{ answer: [dated: SpotDating] }>();
const prices = usePrices();
const notices = useNotices();

const undated = computed(() =>
  props.hub.body.spotDated || props.hub.illustrative ? 0 : (prices.summary(props.hub.id).undatedSpot ?? 0),
);
const guess = shallowRef<Dating>();
watch(
  undated,
  (count) =>
    count > 0 &&
    notices.attempt(async () => (guess.value = await request('hubs.guessDating', { hubId: props.hub.id }))),
  { immediate: true },
);
</script>

<template>
  <section
    v-if="undated > 0 && guess"
    class="message warning stack question"
    aria-label="How the spot prices are dated"
  >
    <p>
      <strong>How are this hub’s spot prices dated?</strong> Gas is traded on one day and flows on a later one, and
      {{ counted(undated, 'spot price') }} here {{ undated === 1 ? 'has' : 'have' }} only one date. Until you answer,
      each is used for its own date, so hedges may settle at the wrong day’s price. Recorded flows and closes stay as
      they are; what your answer changes appears in the book as a correction.
    </p>
    <div v-for="dated in SPOT_DATINGS" :key="dated" class="row">
      <button type="button" class="button" :class="{ primary: dated === guess.dated }" @click="$emit('answer', dated)">
        {{ DATING_WORDS[dated].label }}
      </button>
      <span class="fill">
        Then {{ DATING_WORDS[dated].hint }}.
        <strong v-if="dated === guess.dated">Most likely, because {{ guess.reason }}.</strong>
      </span>
    </div>
  </section>
</template>

<style scoped>
.question {
  flex: none;
  gap: 6px;
}

.button {
  width: 120px;
}
</style>
