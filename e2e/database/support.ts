import { expect as sharedExpect, type ExpectStatic } from 'vitest';
import { fileForm, strongroom, type App } from '../support';
import { scratchFolder } from '../support/scratch';

export function changed(url: string, parts: Partial<Pick<URL, 'port' | 'username' | 'search' | 'hostname'>>) {
  return Object.assign(new URL(url), parts).href;
}

/** The one line that a start prints as it gives up. */
export async function refusal(DATABASE_URL: string) {
  const env = { PORT: '0', DATABASE_URL };
  const { code, stdout, stderr } = await strongroom(['start'], { cwd: scratchFolder(), env });
  sharedExpect({ code, stdout, stderr }).toEqual({
    code: 1,
    stdout: '',
    stderr: sharedExpect.stringMatching(/^.+\n$/),
  });
  return stderr;
}

/** Goes through the SQL, Prisma and the jobs, and checks the times that each stores. A concurrent test gives its own `expect`. */
export async function expectWorking(app: App, expect: ExpectStatic = sharedExpect) {
  const word = `word${Math.random().toString(36).slice(2).replace(/\d/g, 'x')}`;
  const before = Date.now() - 1000;
  const file = await app.admin.post('/api/file', fileForm('note.txt', `a ${word}`));
  expect(file.status).toBe(200);
  expect(String((await app.admin.get(`/api/file/content/${file.body.id}`)).bytes)).toBe(`a ${word}`);

  const expiresAt = new Date(Date.now() + 600_000).toISOString();
  const token = await app.admin.post('/api/tokens', { name: 'short', expiresAt });
  expect(token.body).toMatchObject({ expiresAt });
  expect((await app.withToken(token.body.token).get('/api/me')).status).toBe(200);
  for (const time of [file.body.created, token.body.created])
    expect(Date.parse(time)).toSatisfy((made: number) => made >= before && made <= Date.now() + 1000);

  await expect.poll(async () => (await app.admin.get(`/api/search?q=${word}`)).body.items).toHaveLength(1);
}
