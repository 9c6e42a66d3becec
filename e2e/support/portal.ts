import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import {
  test as base,
  expect,
  type BrowserContext,
  type BrowserContextOptions,
  type Page,
} from '@playwright/test';
import { startApp, type App, type AppOptions } from './app';

export { expect };

type Credentials = { email: string; password: string };

interface TestFixtures {
  /** Console errors and uncaught exceptions fail the test, unless they match a pattern pushed here. */
  allowedErrors: RegExp[];
  /** A page in a browser context of its own: signed in as `user`, or as nobody with null. */
  pageFor: (user: Credentials | null, options?: BrowserContextOptions) => Promise<Page>;
  adminPage: Page;
  watchForErrors: (context: BrowserContext) => void;
}

interface WorkerFixtures {
  appOptions: AppOptions;
  /** Shared by the tests of a worker, so each makes its own users, folders and names. */
  app: App;
}

/** Signs a browser context in without going through the form. */
export async function signIn(context: BrowserContext, origin: string, { email, password }: Credentials) {
  const { csrfToken } = await (await context.request.get(`${origin}/api/auth/csrf`)).json();
  const answer = await context.request.post(`${origin}/api/auth/callback/credentials`, {
    form: { csrfToken, email, password, json: 'true' },
  });
  const cookies = (await context.cookies()).map(({ name }) => name);
  expect(cookies.join(), `signing in gave ${await answer.text()}`).toContain('session');
}

export const test = base.extend<TestFixtures, WorkerFixtures>({
  appOptions: [{}, { scope: 'worker', option: true }],
  app: [
    async ({ appOptions }, use) => {
      const app = await startApp(appOptions);
      await use(app);
      await app.close();
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  baseURL: ({ app }, use) => use(app.url),
  // Chromium reports every 4xx answer on the console, and refusals are part of normal use.
  allowedErrors: ({}, use) => use([/Failed to load resource: .* status of 4\d\d/]),
  watchForErrors: async ({ allowedErrors }, use) => {
    const errors: string[] = [];
    await use((context) => {
      context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      context.on('weberror', (thrown) => errors.push(String(thrown.error().stack)));
    });
    const unexpected = errors.filter((error) => !allowedErrors.some((pattern) => pattern.test(error)));
    expect(unexpected, 'errors in the browser console').toEqual([]);
  },
  context: async ({ context, watchForErrors }, use) => {
    watchForErrors(context);
    await use(context);
  },
  pageFor: async ({ app, browser, watchForErrors }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async (user, options) => {
      const context = await browser.newContext({ baseURL: app.url, ...options });
      contexts.push(context);
      watchForErrors(context);
      if (user) await signIn(context, options?.baseURL ?? app.url, user);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
  adminPage: async ({ app, pageFor }, use) => use(await pageFor(app.admin)),
});

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** Fails on any WCAG 2.2 A or AA violation that axe finds in the page as it stands. */
export async function expectAccessible(page: Page) {
  // Colours in mid-transition would be judged for contrast.
  await page.waitForFunction(() =>
    document
      .getAnimations()
      .every((one) => one.playState !== 'running' || one.effect?.getComputedTiming().endTime === Infinity),
  );
  if (await page.evaluate(() => !('axe' in window))) await page.evaluate(`${AXE}; null`);
  const violations = await page.evaluate(async () => {
    const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
    // Describing every element that passes would take most of the time.
    return (await window.axe.run({ runOnly, resultTypes: ['violations'] })).violations;
  });
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
  expect(found, 'accessibility violations').toEqual([]);
}
