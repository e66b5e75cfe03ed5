import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { FEWEST_PRICES } from '../../../../core/calibration/fit';
import { pricesWithin } from '../../../../core/calibration/joint/window';
import type { Family } from '../../../../core/calibration/types';
import { isIsoDay, type IsoDay } from '../../../../core/case/days';
import { useLiveJob } from '../../../bridge/live-job';
import { useNavigation } from '../../../stores/navigation';
import { useHubHistory, useHubMarket, usualStart } from '../hub-market';
import { useModelsView } from '../view';

const TYPING_MILLISECONDS = 150;

/** The settings and the fit of the hub in view, which outlast a visit to another screen. */
export const useCalibration = defineStore('calibration', () => {
  const [hubMarket, navigation, view] = [useHubMarket(), useNavigation(), useModelsView()];
  const history = useHubHistory(() => navigation.screen === 'models' && view.tab === 'calibration');
  const family = ref<Family>('ou-vg');
  /** What the user has chosen for this hub. The rest follows its prices. */
  const chosen = ref<{ jointly?: boolean; from?: IsoDay; to?: IsoDay; skipNonPositive?: boolean }>({});
  watch(
    () => hubMarket.hub?.id,
    () => (chosen.value = {}),
    { flush: 'sync' },
  );

  const hasFutures = computed(() => (hubMarket.summary?.curves ?? 0) > FEWEST_PRICES);
  const jointly = computed({
    get: () => hasFutures.value && (chosen.value.jointly ?? true),
    set: (wanted) => (chosen.value.jointly = wanted),
  });
  /** Up to the valuation date, unless the prices end before it or begin after it. */
  const usualEnd = computed(() => {
    const { firstSpotDate = '', lastSpotDate = '', lastTradeDate = '' } = hubMarket.summary ?? {};
    const last = jointly.value && lastTradeDate < lastSpotDate ? lastTradeDate : lastSpotDate;
    return isIsoDay(hubMarket.date) && hubMarket.date > firstSpotDate && hubMarket.date < last ? hubMarket.date : last;
  });
  const to = computed({ get: () => chosen.value.to ?? usualEnd.value, set: (day) => (chosen.value.to = day) });
  const from = computed({
    get: () => chosen.value.from ?? (usualEnd.value && usualStart(usualEnd.value)),
    set: (day) => (chosen.value.from = day),
  });
  const skipNonPositive = computed({
    get: () => chosen.value.skipNonPositive ?? false,
    set: (skip) => (chosen.value.skipNonPositive = skip),
  });

  const settings = computed(() =>
    [from.value, to.value].every((day) => day === '' || isIsoDay(day))
      ? {
          from: from.value || undefined,
          to: to.value || undefined,
          family: family.value,
          confirmed: hubMarket.hub?.body.confirmed,
        }
      : undefined,
  );
  const joint = useLiveJob(
    'calibrateJointly',
    () =>
      jointly.value && history.value?.spot.length && settings.value
        ? { ...settings.value, history: pricesWithin(history.value, settings.value) }
        : undefined,
    TYPING_MILLISECONDS,
  );
  const single = useLiveJob(
    'calibrate',
    () =>
      !jointly.value && history.value?.spot.length && settings.value
        ? { ...settings.value, prices: history.value.spot, skipNonPositive: skipNonPositive.value }
        : undefined,
    TYPING_MILLISECONDS,
  );

  return { history, hasFutures, jointly, from, to, family, skipNonPositive, joint, single };
});
