import { ROLE_TEXT } from '@/components/account/roles';
import { Radio } from '@/components/ui/input';
import type { Role } from '@/lib/contracts/accounts';

/** The form field `role`. */
export function RoleChoice({ initial, disabled }: { initial: Role; disabled?: boolean }) {
  return (
    <fieldset disabled={disabled} className="flex flex-col gap-2.5">
      <legend className="mb-2 text-[13px] font-medium">Role</legend>
      {Object.entries(ROLE_TEXT).map(([role, { title, description }]) => (
        <Radio
          key={role}
          name="role"
          value={role}
          label={title}
          hint={description}
          defaultChecked={role === initial}
        />
      ))}
    </fieldset>
  );
}
