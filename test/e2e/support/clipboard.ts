import type { Locator } from '@playwright/test';

/** Pastes without a key or the system's clipboard, which differ from one system to the next. */
export async function paste(target: Locator, text: string) {
  await target.focus();
  await target.evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}
