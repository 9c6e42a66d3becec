/**
 * Lets the writers in one folder share its syncs. A sync that is under way may have missed a new
 * name, so those who come during it share the one after it.
 */
export function sharedSyncs(sync: (folder: string) => Promise<void>) {
  const underWay = new Map<string, { running: Promise<void>; next?: Promise<void> }>();

  return function syncSoon(folder: string): Promise<void> {
    const current = underWay.get(folder);
    if (current) {
      const again = () => syncSoon(folder);
      return (current.next ??= current.running.then(again, again));
    }
    const running = sync(folder).finally(() => underWay.delete(folder));
    underWay.set(folder, { running });
    return running;
  };
}
