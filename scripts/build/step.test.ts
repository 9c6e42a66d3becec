import { rmSync } from 'node:fs';
import { afterAll, expect, test, vi } from 'vitest';
import { inRoot, writeIfChanged } from './project.mjs';
import { step } from './step.mjs';

const name = `test-${process.pid}`;
const [input, imported, output] = ['input', 'imported', 'output'].map((file) => `.cache/${name}/${file}`);
afterAll(() =>
  [`.cache/${name}`, `.cache/build/${name}.json`].forEach((file) =>
    rmSync(inRoot(file), { recursive: true }),
  ),
);

test('a build step runs again only after a change, a lost output or a failure', async () => {
  const run = vi.fn(() => writeIfChanged(output, 'built'));
  const runsAfter = async (change) => {
    change();
    run.mockClear();
    await step(name, { inputs: [input], findImports: () => [imported], output, run });
    return run.mock.calls.length === 1;
  };

  expect(await runsAfter(() => writeIfChanged(input, '1'))).toBe(true);
  expect(await runsAfter(() => {})).toBe(false);
  expect(await runsAfter(() => writeIfChanged(imported, '1'))).toBe(true);
  expect(await runsAfter(() => rmSync(inRoot(output)))).toBe(true);

  run.mockRejectedValueOnce(new Error('broken'));
  await expect(runsAfter(() => writeIfChanged(input, '2'))).rejects.toThrow('broken');
  expect(await runsAfter(() => writeIfChanged(input, '1'))).toBe(true);
});
