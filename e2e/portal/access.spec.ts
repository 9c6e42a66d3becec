import { expectSoundInEveryLook } from '../support/every-look';
import { grant, makers, ok, unique } from '../support/makers';
import { expect, test } from '../support/portal';

async function openFolderDialog(page, folder, item) {
  await page.goto(`/?folder=${folder.id}`);
  await page.getByRole('button', { name: `Actions for ${folder.name}` }).click();
  await page.getByRole('menuitem', { name: item }).click();
  return page.getByRole('dialog');
}

test('a manager closes a folder to all but a group, and sees who has access and why', async ({
  app,
  pageFor,
}) => {
  const { newFolder, setAccess } = makers(app);
  const manager = await app.newUser('editor', { name: 'Marta Wiśniewska' });
  const member = await app.newUser('viewer', {
    name: 'Maximilian Featherstonehaugh-Cholmondeley the Younger',
  });
  const outsider = await app.newUser();
  const group = await ok(app.admin.post('/api/groups', { name: unique('Légal'), memberIds: [member.id] }));
  const folder = await newFolder(null, unique('Supplier contracts'));
  await setAccess(folder, [grant(manager, 'manage')], true);

  const page = await pageFor(manager);
  const dialog = await openFolderDialog(page, folder, 'Access…');
  await expect(dialog.getByText('Inherited from the top level')).toBeVisible();
  await dialog.getByLabel('Add a person or group').fill('legal');
  await expectSoundInEveryLook(page, 'grants');
  await dialog.getByRole('button', { name: `Add ${group.name}` }).click();
  await dialog.getByLabel(`Access of ${group.name}`).selectOption('Can edit');
  await dialog.getByLabel('Inherit access from above').uncheck();

  await dialog.getByLabel(`Access of ${manager.name}`).selectOption('Can read');
  await expect(dialog.getByText('you can no longer manage this folder')).toBeVisible();
  await dialog.getByLabel(`Access of ${manager.name}`).selectOption('Can manage');

  await dialog.getByRole('tab', { name: 'Who has access' }).click();
  await expect(dialog.getByRole('listitem').filter({ hasText: member.email })).toContainText(
    `Member of ${group.name}, on this folder; limited by the viewer roleCan read`,
  );
  await expect(dialog.getByText(outsider.email)).toHaveCount(0);
  await expectSoundInEveryLook(page, 'people');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(dialog).toBeHidden();

  const statusFor = async (user) => (await user.get(`/api/folders/${folder.id}`)).status;
  expect([await statusFor(member), await statusFor(outsider)]).toEqual([200, 404]);
});

test('saving does not bring back access that someone else has just removed', async ({ app, adminPage }) => {
  const { closedFolder, setAccess } = makers(app);
  const leaver = await app.newUser();
  const folder = await closedFolder([grant(leaver, 'write')]);
  const dialog = await openFolderDialog(adminPage, folder, 'Access…');
  await expect(dialog.getByText(leaver.email)).toBeVisible();

  await setAccess(folder, []);
  await dialog.getByRole('button', { name: 'Save' }).click();
  await dialog.getByRole('button', { name: 'Show the current access' }).click();
  await expect(dialog.getByText('Only admins can see this folder.')).toBeVisible();
});

test('a period set in the dialog keeps the documents in the folder', async ({ app, adminPage }) => {
  const { newFolder, newFile } = makers(app);
  const folder = await newFolder(null, unique('Invoices'));
  const file = await newFile(folder);
  const dialog = await openFolderDialog(adminPage, folder, 'Retention…');
  await dialog.getByLabel('Keep documents for a period').check();
  await dialog.getByLabel('Period', { exact: true }).fill('7');
  await expect(dialog.getByText('This cannot be taken back')).toBeVisible();
  await expectSoundInEveryLook(adminPage, 'retention');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(dialog).toBeHidden();

  expect(await ok(app.admin.get(`/api/folders/${folder.id}`))).toMatchObject({ retentionDays: 2557 });
  expect((await app.admin.delete(`/api/file/${file.id}`)).body.code).toBe('retained');
});

test('an admin places and lifts a legal hold', async ({ app, adminPage: page }) => {
  const file = await makers(app).newFile();
  const isHeld = async () => (await ok(app.admin.get(`/api/file/${file.id}`))).legalHold;
  async function openDialog() {
    await page.getByRole('button', { name: 'More actions' }).click();
    await page.getByRole('menuitem', { name: /legal hold/i }).click();
  }
  await page.goto(`/documents/${file.id}`);
  await openDialog();
  await page.getByLabel('Reason').fill('Tax audit of 2025');
  await expectSoundInEveryLook(page, 'hold');
  await page.getByRole('button', { name: 'Place hold' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(await isHeld()).toBe(true);

  await openDialog();
  await expect(page.getByRole('dialog')).toContainText('Tax audit of 2025');
  await page.getByRole('button', { name: 'Lift hold' }).click();
  await expect.poll(isHeld).toBe(false);
});

test('an admin makes, changes and deletes a group', async ({ app, adminPage: page }) => {
  const [ann, bob] = [
    await app.newUser('editor', { name: 'Ann Okafor' }),
    await app.newUser('editor', { name: 'Björn Lindqvist' }),
  ];
  const name = unique('Accounts payable');
  const row = page.getByRole('row').filter({ hasText: name });
  async function add(text) {
    await page.getByLabel('Add a person').fill(text);
    await page.keyboard.press('Enter');
  }

  await page.goto('/admin/groups');
  await page.getByRole('button', { name: 'New group' }).click();
  await page.getByLabel('Name', { exact: true }).fill(name);
  await add(ann.email);
  await expectSoundInEveryLook(page, 'group-dialog');
  await page.getByRole('button', { name: 'Create group' }).click();
  await expect(row).toContainText(ann.name);

  await page.getByRole('button', { name: `Edit ${name}` }).click();
  await page.getByRole('button', { name: `Remove ${ann.name}` }).click();
  await add('bjorn');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(row.getByRole('cell').nth(1)).toHaveText(bob.name);
  await expectSoundInEveryLook(page, 'groups');

  await page.getByRole('button', { name: `Delete ${name}` }).click();
  await page.getByRole('button', { name: 'Delete group' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(row).toHaveCount(0);
});

test('the admin pages are not there for an editor', async ({ app, pageFor }) => {
  const page = await pageFor(await app.newUser());
  for (const path of ['/admin/groups', '/admin/audit']) {
    const answer = await page.request.get(path);
    expect([answer.status(), (await answer.text()).includes(app.admin.email)]).toEqual([404, false]);
  }
});
