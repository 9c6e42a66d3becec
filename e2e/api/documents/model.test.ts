import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fileForm, sharedApp } from '../../support';

const app = await sharedApp();
const users = [await app.newUser(), await app.newUser(), app.admin];
const ADMIN = 2;

/**
 * One document, written the other way round from the product: pending changes are kept in a draft
 * beside the versions, where the product writes them to the head and remembers what was there.
 */
class Model {
  versions = [];
  holder = null;
  draft = null;
  /** After a plain copy, writes go straight to the head. */
  direct = false;

  constructor(id, content) {
    this.versions.push({ id, name: 'start', content });
  }

  get head() {
    return this.versions.at(-1);
  }

  get shown() {
    return { ...this.head, ...this.draft };
  }

  write(change) {
    const isFirstContent = 'content' in change && this.head.content === null;
    if (this.holder === null || this.direct || isFirstContent) Object.assign(this.head, change);
    else this.draft = { ...this.draft, ...change };
    if (this.draft?.name === this.head.name) delete this.draft.name;
    if (this.draft && Object.keys(this.draft).length === 0) this.draft = null;
  }

  append(id, state) {
    this.versions.push({ ...state, id });
    this.draft = null;
    this.direct = false;
  }

  release(keepDraft) {
    if (keepDraft) Object.assign(this.head, this.draft);
    Object.assign(this, { holder: null, draft: null, direct: false });
  }
}

/** For each verb: the request, and what it does to the model when it is allowed. */
const VERBS = {
  lock: {
    send: (user, id) => user.put(`/api/file/${id}/lock`),
    apply: (model, { who }) => (model.holder = who),
  },
  unlock: {
    send: (user, id, { flag }) => user.delete(`/api/file/${id}/unlock?discard=${flag}`),
    apply: (model, { flag }) => model.release(!flag),
  },
  force: {
    send: (user, id) => user.delete(`/api/file/${id}/unlock?force=true`),
    apply: (model) => model.release(true),
  },
  put: {
    send: (user, id, { word }) => user.put(`/api/file/content/${id}`, word),
    apply: (model, { word }) => model.write({ content: word }),
  },
  unset: {
    send: (user, id) => user.delete(`/api/file/content/${id}`),
    apply: (model) => model.shown.content !== null && model.write({ content: null }),
  },
  update: {
    send: (user, id, { word }) => user.put(`/api/file/${id}`, { name: word }),
    apply: (model, { word }) => model.write({ name: word }),
  },
  version: {
    send: (user, id) => user.put(`/api/file/${id}/version`),
    apply(model, _, id) {
      const isCopy = model.draft === null;
      model.append(id, model.shown);
      model.direct = isCopy;
    },
  },
  checkin: {
    send: (user, id, { word, flag }) =>
      user.post(`/api/file/${id}/checkin`, fileForm('upload', word, { keepLock: flag })),
    apply(model, { who, word, flag }, id) {
      model.append(id, { ...model.shown, content: word });
      model.holder = flag ? who : null;
    },
  },
  restore: {
    send: (user, id) => user.post(`/api/file/${id}/restore`),
    apply: (model, { target }, id) => model.append(id, target === model.head ? model.shown : target),
  },
  delete: {
    async send(user, id) {
      const answer = await user.delete(`/api/file/${id}`);
      // The only version goes to the trash; bring it back so that the run can go on.
      await user.post(`/api/trash/${id}/restore`);
      return answer;
    },
    apply(model) {
      if (model.versions.length === 1) return model.release(true);
      model.versions.pop();
      Object.assign(model, { draft: null, direct: false });
    },
  },
};

function refusal(model, { verb, who, target }) {
  if (target !== model.head && verb !== 'restore') return 'not_head';
  if (model.holder === null) return verb === 'version' ? 'lock_required' : undefined;
  if (model.holder === who) return undefined;
  if (verb === 'force') return who === ADMIN ? undefined : 'forbidden';
  return 'locked';
}

async function expectAgreement(model, { bytes }) {
  const expected = [...model.versions.slice(0, -1), model.shown];
  const chain = (await app.admin.get(`/api/file/${expected[0].id}/findAllVersions`)).body;
  expect(chain).toMatchObject(
    expected.map(({ id, name, content }, index) => ({
      id,
      name,
      contentLength: content?.length ?? null,
      ancestorId: expected[index - 1]?.id ?? null,
      successorId: expected[index + 1]?.id ?? null,
      ancestralRootId: expected.length > 1 ? expected[0].id : null,
      lockOwner: id === model.head.id ? (users[model.holder]?.email ?? null) : null,
    })),
  );
  expect(new Set(chain.map(({ version }) => version)).size).toBe(chain.length);
  expect(new Set(chain.map(({ contentId }) => contentId).filter(Boolean)).size).toBeLessThanOrEqual(1);
  for (const { id, content } of bytes ? expected : []) {
    const { status, body } = await app.admin.get(`/api/file/content/${id}`);
    expect(status === 404 ? null : body).toBe(content);
  }
}

const step = fc.record({
  verb: fc.constantFrom(...Object.keys(VERBS), 'lock', 'lock', 'put', 'put', 'version', 'version'),
  // Mostly one user and the head, or nearly every step would be refused.
  who: fc.constantFrom(0, 0, 0, 0, 0, 1, ADMIN),
  back: fc.constantFrom(0, 0, 0, 0, 0, 1, 2),
  word: fc.constantFrom('a', 'bb', 'ccc', 'dddd', 'start'),
  flag: fc.boolean(),
});

test('random work by several users agrees with the model, and every version keeps its own bytes', async () => {
  const property = fc.asyncProperty(
    fc.boolean(),
    fc.array(step, { maxLength: 30, size: 'max' }),
    async (hasContent, steps) => {
      const created = await users[0].post(
        '/api/file',
        hasContent ? fileForm('start', 'first!') : { name: 'start' },
      );
      const model = new Model(created.body.id, hasContent ? 'first!' : null);
      for (const drawn of steps) {
        const action = { ...drawn, target: model.versions.at(-1 - drawn.back) ?? model.head };
        const { send, apply } = VERBS[action.verb];
        const { status, body } = await send(users[action.who], action.target.id, action);
        expect(status < 300 ? undefined : body.code).toBe(refusal(model, action));
        if (status < 300) apply(model, action, body.id);
        await expectAgreement(model, { bytes: false });
      }
      await expectAgreement(model, { bytes: true });
    },
  );
  await fc.assert(property, { seed: 20_240_301, numRuns: 80 });
}, 300_000);
