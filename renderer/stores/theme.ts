import { defineStore } from 'pinia';
import { ref, shallowRef, watchEffect } from 'vue';
import { z } from 'zod';
import { useSetting } from './settings';

export const THEMES = ['system', 'light', 'dark'] as const;

/** The design tokens that a canvas needs, since it cannot read CSS variables. */
export interface Palette {
  /** Blue (the main figure, injections, gains), orange (its opposite), green, purple, sky, grey. */
  series: string[];
  text: string;
  muted: string;
  line: string;
  lineStrong: string;
  surface: string;
  font: string;
}

function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const token = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  return {
    series: [1, 2, 3, 4, 5, 6].map((number) => token(`series-${number}`)),
    text: token('text'),
    muted: token('text-muted'),
    line: token('line'),
    lineStrong: token('line-strong'),
    surface: token('surface'),
    font: token('font'),
  };
}

/** For paper, whichever theme is on screen. */
export function lightPalette(): Palette {
  const { dataset } = document.documentElement;
  const shown = dataset.theme;
  dataset.theme = 'light';
  const palette = readPalette();
  dataset.theme = shown;
  return palette;
}

export const useTheme = defineStore('theme', () => {
  const choice = useSetting('theme', z.enum(THEMES), 'system');
  const system = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(system.matches);
  system.addEventListener('change', () => (systemIsDark.value = system.matches));

  const palette = shallowRef(readPalette());
  watchEffect(() => {
    const dark = choice.value === 'system' ? systemIsDark.value : choice.value === 'dark';
    document.documentElement.dataset.theme = dark ? 'dark' : 'light';
    palette.value = readPalette();
  });

  return { choice, palette };
});
