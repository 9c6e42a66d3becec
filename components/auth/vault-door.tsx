const around = (count: number) =>
  Array.from({ length: count }, (_, index) => `rotate(${(360 * index) / count})`);

export function VaultDoor({ className }: { className?: string }) {
  return (
    <svg viewBox="-100 -100 200 200" className={className} aria-hidden>
      <g className="stroke-brass fill-none" strokeWidth={0.4} strokeLinecap="round">
        <g opacity={0.4}>
          {[98, 94, 76, 62].map((radius) => (
            <circle key={radius} r={radius} />
          ))}
          {around(12).map((turn) => (
            <circle key={turn} cy={-85} r={3} transform={turn} />
          ))}
          {around(100).map((turn, index) => (
            <path key={turn} d={`M0 -62v${index % 5 ? 2.5 : 5.5}`} transform={turn} />
          ))}
        </g>
        <g strokeWidth={1}>
          <circle r={38} />
          <circle r={11} />
          {around(3).map((turn) => (
            <path key={turn} d="M0 -11V-46" transform={turn} />
          ))}
        </g>
      </g>
    </svg>
  );
}
