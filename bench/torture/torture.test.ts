import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { storedPath } from '@/e2e/operator/support';
import { launch } from '@/e2e/support';
import { scratchApp } from '@/e2e/support/scratch';
import { packageRoot } from '@/lib/server/platform/package-files';
import { audit, findLeaks } from './audit';
import { gatherCrowd } from './crowd';
import { FAULTS } from './faults';
import { Ledger } from './ledger';

test('the server keeps every promise through one fault of each kind', async () => {
  const { TEST_CEPH_OFFER } = process.env;
  const command = [process.execPath, '--import', 'tsx', 'bench/torture/main.ts', '--clients', '4'];
  const run = launch([...command, '--faults', String(FAULTS.length)], {
    cwd: packageRoot,
    env: { TEST_CEPH_OFFER },
  });
  const { code, stdout } = await run.finished;
  for (const notice of stdout.match(/^Skipping.*/gm) ?? []) console.warn(notice);
  expect(code, run.output()).toBe(0);
  expect(stdout).toMatch(/: [1-9]\d+ versions acknowledged, [1-9]\d* locks held.* [1-9]\d* requests failed/);
}, 900_000);

test('the audit notices a lost version, changed bytes and a leaked file', async () => {
  const app = await scratchApp();
  const crowd = await gatherCrowd(app, { seed: 'audit', size: 0 });
  const [lost, changed] = [(await crowd.probe()).body, (await crowd.probe()).body];
  await audit(app, crowd);
  expect(crowd.ledger.violations).toEqual([]);

  await app.sql('DELETE FROM documents WHERE id = $1', [lost.id]);
  const file = await storedPath(app, changed);
  writeFileSync(file, Buffer.alloc(changed.contentLength));
  writeFileSync(`${file}-stray`, '');
  await audit(app, crowd);
  expect(crowd.ledger.violations.sort()).toEqual([
    expect.stringMatching(`File ${lost.id} should have .* but has nothing`),
    expect.stringMatching(`File ${changed.id} should have ${changed.sha256}, but has [0-9a-f]{64}`),
    expect.stringMatching('verify found .*The bytes have changed'),
  ]);
  expect(await findLeaks(app)).toEqual([expect.stringMatching(/-stray$/)]);
});

test("the ledger notices two holders of one lock and a write under another's, but not a handover", () => {
  const ledger = new Ledger();
  ledger.locked(1, 'ann');
  ledger.unlocking(1, 'ann');
  ledger.locked(1, 'bob');
  ledger.wrote(1, 'ann', -1);
  expect(ledger.violations).toEqual([]);

  ledger.wrote(1, 'ann', Infinity);
  ledger.locked(1, 'ann');
  expect(ledger.violations).toEqual([
    'ann wrote to document 1 while bob held it.',
    'ann and bob both held document 1.',
  ]);
});
