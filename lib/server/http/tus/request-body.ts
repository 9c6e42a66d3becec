/**
 * The request's body, ending early but cleanly when its connection breaks or `stop` aborts. tus takes
 * a short PATCH as it is, so this is what keeps the bytes that came before the break.
 */
export function untilInterrupted(
  body: AsyncIterable<Uint8Array>,
  stop?: AbortSignal,
): ReadableStream<Uint8Array> {
  const chunks = body[Symbol.asyncIterator]();
  // Not Promise.race, which would keep every chunk alive for as long as `stop` is pending.
  let interrupt = () => {};
  stop?.addEventListener('abort', () => interrupt(), { once: true });

  const nextChunk = () =>
    new Promise<Uint8Array | undefined>((resolve) => {
      interrupt = () => resolve(undefined);
      chunks.next().then(({ value }) => resolve(value), interrupt);
    });

  return new ReadableStream(
    {
      async pull(controller) {
        const chunk = stop?.aborted ? undefined : await nextChunk();
        if (chunk) controller.enqueue(chunk);
        else controller.close();
      },
    },
    // Nothing is asked of the client until tus has accepted the request.
    { highWaterMark: 0 },
  );
}
