import { expect, it } from 'vitest';
import { toDelimited } from '../../../../renderer/ui/tables/delimited';

const columns = [
  { label: 'Name', value: (row) => row[0] },
  { label: 'Value', unit: 'EUR', value: (row) => row[1] },
];

it('writes numbers at full precision, negative ones as numbers, and gaps as nothing', () => {
  expect(
    toDelimited(
      columns,
      [
        ['a, b', -1234.56789],
        ['c', null],
      ],
      ',',
    ),
  ).toBe('Name,Value (EUR)\r\n"a, b",-1234.56789\r\nc,');
});

it.each(['=SUM(A1)', '+1+1', '-2+3', '@A1', ' =A1', '=A1\n=A2'])('keeps %j as text', (name) => {
  expect(toDelimited(columns, [[name, 1]], '\t')).toBe(`Name\tValue (EUR)\r\n"'${name}"\t1`);
});
