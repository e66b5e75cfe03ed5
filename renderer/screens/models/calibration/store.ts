import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { isIsoDay } from '../../../../core/case/days';
import type { PriceRow } from '../../../../core/market/import/types';
import type { CalibrationRequest, Family } from '../../../../core/calibration/types';
import { useLiveJob } from '../../../bridge/live-job';

const TYPING_MILLISECONDS = 150;

/** The history in hand and its fit, which outlast a visit to another screen. */
export const useCalibration = defineStore('calibration', () => {
  const history = shallowRef<{ source: string; prices: PriceRow[] }>();
  const from = ref('');
  const to = ref('');
  const family = ref<Family>('ou-vg');
  const skipNonPositive = ref(false);

  const windowIsValid = computed(() => [from.value, to.value].every((day) => day === '' || isIsoDay(day)));
  const request = (): CalibrationRequest | undefined =>
    history.value && windowIsValid.value
      ? {
          prices: history.value.prices,
          from: from.value || undefined,
          to: to.value || undefined,
          family: family.value,
          skipNonPositive: skipNonPositive.value,
        }
      : undefined;
  const fit = useLiveJob('calibrate', request, TYPING_MILLISECONDS);

  function load(source: string, prices: PriceRow[]): void {
    history.value = { source, prices };
    from.value = prices[0].date;
    to.value = prices[prices.length - 1].date;
    skipNonPositive.value = false;
  }

  return { history, from, to, family, skipNonPositive, fit, load };
});
