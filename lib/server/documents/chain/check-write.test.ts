import { expect, test } from 'vitest';
import { checkWrite } from './check-write';
import { newLock } from './pending-changes';
import { ANN, BOB, documentWith, holding } from './testing/facts';

function outcome(changes, target, exceptions?) {
  try {
    checkWrite(documentWith(changes), ANN, { id: 7, ...target }, exceptions);
    return 'allowed';
  } catch (problem) {
    return problem.code;
  }
}
const lockOf = (user) => newLock(user, 60, documentWith());

test('a write is refused for access, then the head, the lock, If-Match and the revision', () => {
  const allWrong = { id: 5, ifMatch: ['0'], revision: 0 };
  expect([
    outcome({ level: 0, lock: lockOf(BOB) }, allWrong),
    outcome({ level: 1, lock: lockOf(BOB) }, allWrong),
    outcome({ lock: lockOf(BOB) }, allWrong),
    outcome({ lock: lockOf(BOB) }, { ...allWrong, id: 7 }),
    outcome({ lock: lockOf(ANN) }, { ...allWrong, id: 7 }),
    outcome({ lock: lockOf(ANN) }, { revision: 0 }),
    outcome({ lock: lockOf(ANN) }, { revision: 3 }),
  ]).toEqual([
    'not_found',
    'forbidden',
    'not_head',
    'locked',
    'precondition_failed',
    'stale_revision',
    'allowed',
  ]);
});

test("even a manager is stopped by someone's lock, unless the operation decides about it itself", () => {
  const locked = { level: 3, lock: lockOf(BOB) };
  expect([outcome(locked, {}), outcome(locked, {}, { anyLock: true })]).toEqual(['locked', 'allowed']);
});

test.each([
  [{ ifMatch: ['3'] }, 'allowed'],
  [{ ifMatch: ['7.3'] }, 'allowed'],
  [{ ifMatch: ['other', 'sha-A'] }, 'allowed'],
  [{ ifMatch: ['*'] }, 'allowed'],
  [{ ifMatch: ['5.3'] }, 'precondition_failed'],
  [{ ifNoneMatch: ['sha-B'] }, 'allowed'],
  [{ ifNoneMatch: ['sha-A'] }, 'precondition_failed'],
  [{ ifNoneMatch: ['*'] }, 'precondition_failed'],
  [{ revision: 3, versiono: 2 }, 'stale_revision'],
])("through an older version's id, %j is judged against the head: %s", (expectation, expected) => {
  expect(outcome({}, { id: 5, ...expectation }, { anyVersion: true })).toBe(expected);
});

test('for If-None-Match: *, a File always exists, and its content only once there is some', () => {
  const empty = { state: holding(null) };
  expect([
    outcome(empty, { ifNoneMatch: ['*'] }),
    outcome(empty, { ifNoneMatch: ['*'], isContent: true }),
  ]).toEqual(['precondition_failed', 'allowed']);
});
