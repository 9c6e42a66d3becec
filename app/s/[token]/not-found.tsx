import { Unlink } from 'lucide-react';
import { EmptyState } from '@/components/ui/states';

export default function DeadLink() {
  return (
    <EmptyState
      className="mt-[8vh]"
      icon={Unlink}
      title="This link does not work"
      description="It may have expired or been revoked. Ask the person who sent it for a new one."
    />
  );
}
