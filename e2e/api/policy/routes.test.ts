import { afterAll, expect, test } from 'vitest';
import { routeTable } from '@/lib/generated/routes';
import { endpointsOf } from '@/lib/server/http/routing/router';
import { startApp } from '../../support';
import { startReceiver } from '../../support/receiver';
import { makers } from '../support/helpers';
import { EXPECTATIONS } from './route-expectations';
import { CALLERS, setStage } from './route-scene';

const app = await startApp({ env: { WEBHOOK_ALLOW_PRIVATE: 'true', OCR_LANGUAGES: 'off' } });
const receiver = await startReceiver();
afterAll(app.close);
afterAll(receiver.close);
const { callers, sceneFor } = await setStage(app, receiver.url);
const { audit } = makers(app);

const routes = endpointsOf(routeTable).flatMap(({ path, methods }) =>
  [...methods.keys()].map((method) => `${method} ${path}`),
);
const lastEvent = async () => (await audit({ limit: 1 }))[0].id;

/** A refusal has changed nothing, so its things serve the next caller. */
async function statusesOf(route, prepare) {
  const [method, pattern] = route.split(' ');
  const statuses = {};
  let call, before;
  for (const [index, caller] of callers.entries()) {
    if (!call || route.endsWith('/version')) {
      call = (await prepare?.(sceneFor(caller))) ?? {};
      before = await lastEvent();
    }
    const { of, query = '', send } = call;
    const path = typeof of === 'string' ? of : pattern.replace(/\[(\w+)\]/g, (_, name) => of[name]);
    const { status } = await caller[method.toLowerCase()](`${path}?${query}`, send);
    statuses[CALLERS[index]] = status;
    if (status >= 400) expect(await lastEvent(), `what the refused ${CALLERS[index]} changed`).toBe(before);
    else if (method === 'GET' || method === 'HEAD') before = await lastEvent();
    else call = undefined;
  }
  return statuses;
}

test('there is no expectation for a route that is gone', () => {
  expect(Object.keys(EXPECTATIONS).filter((route) => !routes.includes(route))).toEqual([]);
});

test.each(routes)('%s admits exactly those who may', async (route) => {
  expect(EXPECTATIONS[route], 'Say in route-expectations.ts who may call this route').toBeDefined();
  for (const [statuses, prepare] of EXPECTATIONS[route]) {
    expect(await statusesOf(route, prepare)).toEqual(
      Object.fromEntries(CALLERS.map((name, index) => [name, statuses[index]])),
    );
  }
});
