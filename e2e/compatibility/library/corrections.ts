import { sha256, type Answers } from './ask';
import { TEXTS } from './fill';

function tagsIgnoreCase(answers: Answers) {
  for (const who of ['admin', 'editor', 'viewer']) {
    const { body } = answers[`${who} /api/tags`];
    body.items = [...body.items.filter(({ name }) => !/^tax$/i.test(name)), { name: 'Tax', count: 3 }];
  }
  const tagged = answers['admin /api/file?tag=Tax'].body;
  tagged.push(...answers['versions twin'].body);
  tagged.sort((a, b) => a.id - b.id);
}

function linksHideLaterDrafts(answers: Answers) {
  const digest = sha256(TEXTS.approved);
  for (const name of ['pinnedBeforeCheckOut', 'followingBeforeCheckOut']) {
    const { shown, download, directDownload } = answers[`link ${name}`];
    Object.assign(shown.body, { contentLength: TEXTS.approved.length, mimeType: 'text/plain' });
    for (const one of [download, directDownload])
      Object.assign(one, { sha256: digest, etag: `"${digest}"`, type: 'text/plain' });
  }
}

function downloadsGainTheirExtension(answers: Answers) {
  for (const download of [answers['content invoice 1.0'], answers['link withPassword'].download])
    download.disposition = `attachment; filename="Invoice v1.2.pdf"; filename*=UTF-8''Invoice%20v1.2.pdf`;
}

function tokensNameTheirMaker(answers: Answers) {
  const [made, maker] = answers['editor /api/tokens'].body.items;
  made.madeWith = { id: maker.id, name: maker.name, revoked: false };
  Object.assign(maker, { madeWith: null, descendants: 1 });
}

/** By format: changes that turn the answers of its release into those that are right today. */
export const CORRECTIONS: Record<string, ((answers: Answers) => void)[]> = {
  1: [tagsIgnoreCase, linksHideLaterDrafts, downloadsGainTheirExtension, tokensNameTheirMaker],
};
