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
  const writer = { level: LEVEL.write, setsRetention: false, period: 0, ownPeriod: 0 };
  const belowOwn = { ...writer, setsRetention: true };
  const manager = { ...belowOwn, level: LEVEL.manage };
  expect([isRaised(writer, belowOwn), isRaised(belowOwn, manager)]).toEqual([true, true]);
  expect([isRaised(writer, writer), isRaised(manager, belowOwn), isRaised(belowOwn, writer)]).toEqual([
    false,
    false,
    false,
  ]);
});

test("a writer may file into someone else's period, but not into a longer one that they set themselves", () => {
  const under = (period, ownPeriod) => ({ level: LEVEL.write, setsRetention: false, period, ownPeriod });
  expect([isRaised(under(0, 0), under(90, 0)), isRaised(under(90, 90), under(90, 90))]).toEqual([
    false,
    false,
  ]);
  expect(isRaised(under(30, 0), under(90, 90))).toBe(true);
});
