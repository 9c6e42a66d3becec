import { useState } from 'react';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';

export function PdfPassword({
  wasWrong,
  onSubmit,
}: {
  wasWrong: boolean;
  onSubmit: (password: string) => void;
}) {
  const [password, setPassword] = useState('');
  return (
    <form
      className="mt-5 flex w-full max-w-64 flex-col gap-3 text-left"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(password);
      }}
    >
      <Field
        label="The PDF’s password"
        hint="It stays in your browser."
        error={wasWrong && 'That is not the password.'}
      >
        <Input
          type="password"
          autoComplete="off"
          required
          value={password}
          onChange={(event) => setPassword(event.target.value)}
        />
      </Field>
      <Button type="submit" variant="primary">
        Open
      </Button>
    </form>
  );
}
