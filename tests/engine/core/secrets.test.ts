import { maskSecrets } from '../../../src/engine/core/secrets';

it.each([
  ['%spark add -s a \\\n  -p hunter2 -k', '%spark add -s a \\\n  -p *** -k'],
  [
    'ip.run_line_magic(\n"spark",\n"add -s a --pass hunter2 -k")',
    'ip.run_line_magic(\n"spark",\n"add -s a --pass *** -k")'
  ],
  ['read("jdbc://kim:hunter2@host")', 'read("jdbc://kim:***@host")']
])('hides the password in %j', (text, masked) => {
  expect(maskSecrets(text)).toBe(masked);
});

it('leaves the flags of other commands', () => {
  const text = '%spark info\n!spark-submit --packages a\n!mkdir -p spark';
  expect(maskSecrets(text)).toBe(text);
});
