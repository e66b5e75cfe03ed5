<script setup lang="ts">
import type { Finding } from '../../../../core/calibration/types';
import type { Draft } from '../../../stores/documents';
import { markDays } from './marks';

defineProps<{ hub: Draft<'hub'>; finding: Finding }>();
</script>

<template>
  <button type="button" class="button" @click="markDays(hub, finding, 'leftOut')">
    Leave out {{ finding.dates.length === 1 ? 'this day' : `these ${finding.dates.length} days` }}
  </button>
  <button type="button" class="button" @click="markDays(hub, finding, 'confirmed')">Confirm as real</button>
</template>
