import { expect, test } from 'vitest';
import { scratchApp } from '../support/scratch';

test('no transaction on accounts waits for a second connection, so the smallest pool serves many at once', async () => {
  const app = await scratchApp({ env: { DATABASE_POOL_SIZE: '2' } });
  const atOnce = async (call: (index: number) => Promise<{ status: number; body: any }>) => {
    const answers = await Promise.all([0, 1, 2, 3, 4, 5].map(call));
    expect(answers.filter(({ status }) => status >= 300)).toEqual([]);
    return answers.map(({ body }) => body);
  };
  const users = await atOnce((index) =>
    app.admin.post('/api/users', { email: `u${index}@example.com`, role: 'editor' }),
  );
  await atOnce((index) => app.admin.patch(`/api/users/${users[index].id}`, { disabled: true }));
  await atOnce((index) => app.admin.delete(`/api/users/${users[index].id}/identities`));
  const tokens = await atOnce((index) => app.admin.post('/api/tokens', { name: `t${index}` }));
  await atOnce((index) => app.admin.delete(`/api/tokens/${tokens[index].id}`));
});
