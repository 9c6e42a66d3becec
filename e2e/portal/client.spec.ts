import { build } from 'esbuild';
import { startApp } from '../support';
import { expect, test } from '../support/portal';
import { startReceiver } from '../support/receiver';

test('a page at a named origin uses the client with a token: progress, pages, errors and abort', async ({
  page,
}) => {
  const site = await startReceiver((response) =>
    response.setHeader('content-type', 'text/html').end('<title>App</title>'),
  );
  const app = await startApp({ env: { CORS_ORIGINS: site.url } });
  try {
    const { outputFiles } = await build({
      entryPoints: ['lib/client/index.ts'],
      bundle: true,
      globalName: 'strongroom',
      write: false,
    });
    await page.goto(site.url);
    await page.addScriptTag({ content: outputFiles[0].text });

    const seen = await page.evaluate(
      async (options) => {
        // As on a page served over plain http.
        delete Crypto.prototype.randomUUID;
        const client = window.strongroom.createClient(options);
        let progress;
        const onProgress = (...step) => (progress = step);
        const first = await client.uploadFile(
          new File([new Uint8Array(500_000)], 'größe.bin'),
          {},
          { onProgress },
        );
        const second = await client.checkIn(first.id, 'two');
        const stop = new AbortController();
        const aborted = client.uploadFile(
          new Uint8Array(50_000_000),
          {},
          { signal: stop.signal, onProgress: () => stop.abort('enough') },
        );
        const versions = [];
        const reason = await aborted.catch((error) => error);
        for await (const file of client.iterateFiles({ search: `documentId[equals]=${first.id}`, limit: 1 }))
          versions.push(file.version);
        const refusal = await client.checkIn(first.id, 'late').catch((error) => error.code);
        return {
          name: first.name,
          progress,
          versions,
          refusal,
          reason,
          text: await (await client.getContent(second.id)).text(),
        };
      },
      { baseUrl: app.url, token: app.admin.token },
    );
    expect(seen).toEqual({
      name: 'größe.bin',
      progress: [500_000, 500_000],
      versions: ['1.0', '1.1'],
      refusal: 'not_head',
      reason: 'enough',
      text: 'two',
    });
  } finally {
    site.close();
    await app.close();
  }
});
