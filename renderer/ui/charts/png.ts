import type { Palette } from '../../stores/theme';

export const PNG_SCALE = 2;
const TITLE_HEIGHT = 36 * PNG_SCALE;

/** The chart under its title, on the theme's background. */
export function titledPng(chart: HTMLCanvasElement, title: string, palette: Palette): Promise<Blob> {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: chart.width,
    height: chart.height + TITLE_HEIGHT,
  });
  const pen = canvas.getContext('2d');
  if (pen) {
    pen.fillStyle = palette.surface;
    pen.fillRect(0, 0, canvas.width, canvas.height);
    pen.fillStyle = palette.text;
    pen.font = `600 ${13 * PNG_SCALE}px ${palette.font}`;
    pen.fillText(title, 12 * PNG_SCALE, 23 * PNG_SCALE);
    pen.drawImage(chart, 0, TITLE_HEIGHT);
  }
  return new Promise((resolve, reject) => {
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error('The chart could not be drawn as an image.'))));
  });
}
