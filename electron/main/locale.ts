import { app } from 'electron';

/** The system's regional format. A page's own locale is no guide to it: the app ships in English alone. */
export function regionalFormat(): string {
  const { LC_ALL, LC_NUMERIC, LANG } = process.env;
  // On Linux, Chromium goes by the language of messages, which may differ from that of numbers.
  const forNumbers = process.platform === 'linux' ? LC_ALL || LC_NUMERIC || LANG : undefined;
  return (
    /^[a-z]{2,3}(?:[-_][A-Z][a-z]{3})?(?:[-_][A-Z]{2})?/
      .exec(forNumbers ?? app.getSystemLocale())?.[0]
      .replaceAll('_', '-') ?? 'en-US'
  );
}
