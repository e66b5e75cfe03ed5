import { expect, test } from 'vitest';
import releasedKeys from './fixtures/released-keys.json';
import { sendReleasedRequests } from './released-requests';
import { openForTest } from './support';

// The fixture holds what release d033998 itself answered to these requests.
test('every request of the release still answers, with every key that it had', async () => {
  const keys = await sendReleasedRequests((await openForTest()).ask);
  const lost = Object.entries(releasedKeys).flatMap(([name, released]) =>
    released.split(' ').flatMap((key) => (key === '' || keys[name].includes(key) ? [] : `${name}: ${key}`)),
  );
  expect(Object.keys(keys)).toEqual(Object.keys(releasedKeys));
  expect(lost).toEqual([]);
}, 120_000);
