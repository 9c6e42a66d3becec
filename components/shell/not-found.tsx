import { FileQuestionMark } from 'lucide-react';
import { buttonClass } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';

export function NotFound() {
  return (
    <EmptyState
      icon={FileQuestionMark}
      className="pt-24"
      title="There is nothing here"
      description="The address may be wrong, what it named may be in the trash, or you may not have access to it."
      action={
        <a href="/" className={buttonClass()}>
          Go to the library
        </a>
      }
    />
  );
}
