import { expect, test } from 'vitest';
import { afterContentWrite, displaced, newLock, pendingBase, withBase } from './pending-changes';
import { ANN, documentWith, holding } from './testing/facts';

/** A document that was locked in the first state, and has had the others written to it. */
function lockedThrough(first, ...writes) {
  const document = documentWith({ state: first });
  document.lock = newLock(ANN, 60, document);
  for (const state of writes)
    Object.assign(document, { lock: afterContentWrite(document.lock, document.state, state), state });
  return document;
}

test('a new lock has nothing pending, and no draft', () => {
  const document = lockedThrough(holding('A'));
  expect([pendingBase(document), document.lock.hasDraft]).toEqual([null, false]);
});

test('content written under a lock is pending against the bytes from before it, even if they are the same', () => {
  for (const last of ['C', 'A'])
    expect(pendingBase(lockedThrough(holding('A'), holding('B'), holding(last)))).toMatchObject(holding('A'));
});

test('a new name is pending too, but is no draft', () => {
  const document = { ...lockedThrough(holding('A')), state: holding('A', 'renamed.txt') };
  expect([pendingBase(document).name, document.lock.hasDraft]).toEqual(['plan.txt', false]);
});

test("the first content of an empty version, and the name that came with it, are that version's own", () => {
  const document = lockedThrough(holding(null, null), holding('A', 'upload.txt'));
  expect([pendingBase(document), document.lock.hasDraft]).toEqual([null, true]);
});

test('after a plain copy nothing is pending, though what is written is a draft', () => {
  const lock = afterContentWrite(
    { ...lockedThrough(holding('A')).lock, base: null },
    holding('A'),
    holding('B'),
  );
  expect([pendingBase(documentWith({ lock, state: holding('B') })), lock.hasDraft]).toEqual([null, true]);
});

test('a new version starts the lock afresh', () => {
  const document = lockedThrough(holding('A'), holding('B'));
  const lock = withBase(document.lock, document.state, document.head);
  expect([pendingBase({ ...document, lock }), lock.hasDraft]).toEqual([null, false]);
});

test('pending bytes are kept for recovery exactly when no version would hold them', () => {
  const document = lockedThrough(holding('A'), holding('B'));
  expect([holding('B'), holding('C'), null].map((next) => displaced(document, next))).toEqual([
    null,
    holding('B'),
    holding('B'),
  ]);
  expect(displaced(lockedThrough(holding('A'), holding('A')), null)).toBeNull();
});
