export function Logo() {
  return (
    <span className="inline-flex items-center gap-2.5 text-[15px] font-semibold tracking-tight">
      <svg viewBox="4 4 24 24" className="stroke-brass size-6 fill-none stroke-2" aria-hidden>
        <circle cx="16" cy="16" r="10" />
        <circle cx="16" cy="16" r="3" />
        <path d="M16 13V6M18.6 17.5l6 3.5M13.4 17.5l-6 3.5" />
      </svg>
      Strongroom
    </span>
  );
}
