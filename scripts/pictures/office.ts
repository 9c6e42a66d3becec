import { PDFDocument, rgb, StandardFonts } from 'pdf-lib';
import { docx, paragraph } from '@/e2e/api/support/documents/office';
import { fileForm, type App, type User } from '@/e2e/support';
import { ok } from '@/e2e/support/makers';

type Clauses = Record<string, string>;

const LEASE: Clauses = {
  Premises: 'The landlord lets the second floor, with four parking spaces, to the tenant for use as offices.',
  Term: 'The lease starts on 1 March and runs for five years. The notice period is six months.',
  Rent: 'The rent is 4,200 a month, payable in advance on the first working day of each month.',
  Repairs: 'The landlord maintains the roof, the lift and the heating. The tenant maintains the interior.',
  Insurance: 'The landlord insures the building, and the tenant insures its own furniture and equipment.',
};

const AGREED_LEASE: Clauses = {
  ...LEASE,
  Term: 'The lease starts on 1 April and runs for five years. The notice period is three months.',
  Rent: 'The rent is 3,950 a month, payable in advance on the first working day of each month.',
};

const CONTRACTS: [name: string, tag: string, services: string, notice: string][] = [
  ['Cleaning contract.pdf', 'signed', 'cleans the offices every weekday evening', 'one month'],
  ['Copier rental.pdf', 'renewal', 'provides two copiers, with toner and repairs', 'three months'],
  ['Courier agreement.docx', 'draft', 'collects parcels at four each afternoon', 'two weeks'],
  ['IT support agreement.docx', 'signed', 'looks after the computers and the network', 'sixty days'],
  ['Lift maintenance.pdf', 'signed', 'inspects the lift four times a year', 'six months'],
  ['Telephone contract.pdf', 'renewal', 'provides twelve lines and a switchboard', 'thirty days'],
];

async function contract(name: string, clauses: Clauses): Promise<Buffer> {
  const [title, extension] = name.split('.') as [string, string];
  if (extension === 'docx') return docx([title, ...Object.values(clauses)].map(paragraph).join(''));
  const pdf = await PDFDocument.create();
  const bold = await pdf.embedFont(StandardFonts.HelveticaBold);
  const page = pdf.addPage();
  page.drawText(title, { x: 64, y: 770, size: 24, font: bold, color: rgb(0.1, 0.2, 0.35) });
  Object.entries(clauses).forEach(([heading, text], index) => {
    const y = 720 - index * 72;
    page.drawText(`${index + 1}. ${heading}`, { x: 64, y, size: 13, font: bold });
    page.drawText(text, { x: 64, y: y - 20, size: 12, lineHeight: 16, maxWidth: 460 });
  });
  return Buffer.from(await pdf.save());
}

/** Fills an empty installation with a small office's documents, and gives what the walk-through works on. */
export async function fillOffice({ admin, newUser }: App) {
  const purchasing = await newUser('editor', { email: 'purchasing@example.com', name: 'Purchasing' });
  const reception = await newUser('editor', { email: 'reception@example.com', name: 'Reception' });

  const contracts = await ok(admin.post('/api/folders', { name: 'Contracts' }));
  for (const name of ['Finance', 'Minutes', 'Policies', 'Staff'])
    await ok(admin.post('/api/folders', { name }));
  await ok(admin.post('/api/folders', { name: 'Expired', parentId: contracts.id }));

  async function add(by: User, name: string, clauses: Clauses, details: object) {
    const form = fileForm(name, await contract(name, clauses), { folderId: contracts.id });
    const { id } = await ok(by.post('/api/file', form));
    return ok(by.patch(`/api/file/${id}`, details));
  }

  for (const [name, tag, services, notice] of CONTRACTS) {
    const clauses = { Services: `The supplier ${services}.`, Term: `The notice period is ${notice}.` };
    const by = tag === 'signed' ? purchasing : reception;
    const { id } = await add(by, name, clauses, { tags: [tag] });
    if (tag === 'draft') await ok(by.put(`/api/file/${id}/lock`));
  }

  const name = 'Office lease.pdf';
  const lease = await add(admin, name, LEASE, {
    summary: 'The lease for the second floor.',
    tags: ['draft'],
    properties: { 'Contract no.': 'C-014', 'Term in years': 5 },
  });
  const changedLease = { name, mimeType: 'application/pdf', buffer: await contract(name, AGREED_LEASE) };
  return { contracts, lease, changedLease };
}
