import { Dialog, DialogCancel, DialogFooter } from '@/components/ui/dialog';
import { plural } from '@/components/ui/format';
import { bulkReport, type BulkReport } from './bulk';

export function BulkReportDialog({ report: { title, done, failures } }: { report: BulkReport }) {
  return (
    <Dialog
      open
      onOpenChange={() => bulkReport.set(null)}
      title={title}
      description={done > 0 && `It worked for ${plural(done, 'other')}.`}
    >
      <ul
        tabIndex={0}
        aria-label="What failed"
        className="max-h-80 divide-y overflow-y-auto rounded-lg border"
      >
        {failures.map(({ name, reason }, index) => (
          <li key={index} className="px-3 py-2 wrap-anywhere">
            <p className="font-medium">{name}</p>
            <p className="text-muted text-[13px]">{reason}</p>
          </li>
        ))}
      </ul>
      <DialogFooter>
        <DialogCancel>OK</DialogCancel>
      </DialogFooter>
    </Dialog>
  );
}
