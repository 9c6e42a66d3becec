import { expect, test } from 'vitest';
import { ceilingOf, LEVEL, requireLevel } from './levels';
import { isRaised } from './powers';

test.each([
  ['admin', false, LEVEL.manage],
  ['editor', false, LEVEL.manage],
  ['viewer', false, LEVEL.read],
  ['admin', true, LEVEL.read],
])('no grant gives the role %s (read-only token: %s) more than level %i', (role, readOnly, ceiling) => {
  expect(ceilingOf({ id: 1, role, readOnly })).toBe(ceiling);
});

test('a level includes those below it, and a refusal names both', () => {
  expect(() => requireLevel(LEVEL.manage, 'write')).not.toThrow();
  expect(() => requireLevel(LEVEL.write, 'manage')).toThrow(/needs manage access.*you have write/);
});

test('a move raises the mover if it adds a level, or the power to set retention', () => {
  const writer = { level: LEVEL.write, setsRetention: false };
  const belowOwn = { level: LEVEL.write, setsRetention: true };
  const manager = { level: LEVEL.manage, setsRetention: true };
  expect([isRaised(writer, belowOwn), isRaised(belowOwn, manager)]).toEqual([true, true]);
  expect([isRaised(writer, writer), isRaised(manager, belowOwn), isRaised(belowOwn, writer)]).toEqual([
    false,
    false,
    false,
  ]);
});
