<script setup lang="ts">
import { defineAsyncComponent, shallowRef } from 'vue';
import type { IsoDay } from '../../../core/case/days';
import { MOST_FILES } from '../../../core/desk/import/choices';
import { useNotices } from '../../stores/notices';
import { today } from '../../stores/selection';
import DropVeil from './DropVeil.vue';
import ImportButton from './ImportButton.vue';
import type { Offer, Offered } from './offer';

/** A button that adds price files to hubs. While it is mounted, files can be dropped anywhere in the window. */
const props = defineProps<{
  label?: string;
  primary?: boolean;
  /** Proposed for a file that tells nothing better. */
  hubId?: number;
  /** Whether it takes pasted text too, and the trade date to propose for that. */
  pastes?: boolean;
  pasteDate?: IsoDay;
  /** Leaves dropped files to another one. */
  buttonOnly?: boolean;
}>();
defineEmits<{ added: [hubIds: number[], tradeDate?: IsoDay] }>();
const ImportDialog = defineAsyncComponent(() => import('./ImportDialog.vue'));
const notices = useNotices();

const offers = shallowRef<Offered[]>([]);

function offer(offer: Offer): void {
  if (offers.value.length >= MOST_FILES) return notices.tell(`An import takes at most ${MOST_FILES} files at once.`);
  const asOf = (typeof offer === 'string' && props.pasteDate) || today();
  offers.value = [...offers.value, { offer, asOf, openHubId: props.hubId }];
}

defineExpose({ offer });
</script>

<template>
  <ImportButton :label="label ?? 'Import prices'" :primary="primary" multiple @offer="offer" />
  <DropVeil v-if="!buttonOnly" prompt="Drop price files to add them to their hubs" :pastes="pastes" @offer="offer" />
  <ImportDialog
    v-if="offers.length > 0"
    :offers="offers"
    @added="(...added) => $emit('added', ...added)"
    @close="offers = []"
  />
</template>
