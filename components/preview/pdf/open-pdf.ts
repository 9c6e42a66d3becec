// In this order: the viewer finds the library in a global that the first import sets.
import * as pdfjs from 'pdfjs-dist/legacy/build/pdf.mjs';
import {
  EventBus,
  FindState,
  LinkTarget,
  PDFFindController,
  PDFLinkService,
  PDFViewer,
} from 'pdfjs-dist/legacy/web/pdf_viewer.mjs';

pdfjs.GlobalWorkerOptions.workerSrc = '/pdfjs/pdf.worker.min.mjs';

const RESOURCES = {
  cMapUrl: '/pdfjs/cmaps/',
  standardFontDataUrl: '/pdfjs/standard_fonts/',
  wasmUrl: '/pdfjs/wasm/',
  iccUrl: '/pdfjs/iccs/',
};

/** A larger file is fetched in parts, as its pages come into view. */
const WHOLE_FILE_BYTES = 16 * 1024 * 1024;
const FIT = 'auto';

export interface PdfState {
  status: 'loading' | 'ready' | 'needs-password' | 'wrong-password' | 'damaged' | 'unreachable';
  page: number;
  pages: number;
  scale: number;
  /** Null until a search has an answer. */
  matches: { current: number; total: number } | null;
}

export type PdfControls = ReturnType<typeof openPdf>;

function failureOf(error: unknown): PdfState['status'] {
  const isNetwork =
    error instanceof pdfjs.ResponseException || /fetch|network|load failed/i.test(String(error));
  return isNetwork ? 'unreachable' : 'damaged';
}

/** Going to a match would also scroll the page, and hide its notices. */
function scrollOnly(container: HTMLElement, finder: PDFFindController) {
  const reveal = finder.scrollMatchIntoView.bind(finder);
  finder.scrollMatchIntoView = (match) => {
    const positions = new Map<Element, number>();
    for (let outer = container.parentElement; outer; outer = outer.parentElement)
      positions.set(outer, outer.scrollTop);
    reveal(match);
    for (const [outer, top] of positions) outer.scrollTop = top;
  };
}

/** Shows a PDF in `container`, which is absolutely positioned and holds one `div.pdfViewer`. */
export function openPdf(
  container: HTMLDivElement,
  { url, size }: { url: string; size: number },
  report: (change: Partial<PdfState>) => void,
) {
  const closed = new AbortController();
  const eventBus = new EventBus();
  const linkService = new PDFLinkService({ eventBus, externalLinkTarget: LinkTarget.BLANK });
  const findController = new PDFFindController({ eventBus, linkService });
  scrollOnly(container, findController);
  const options = {
    container,
    eventBus,
    linkService,
    findController,
    annotationMode: pdfjs.AnnotationMode.ENABLE,
    annotationEditorMode: pdfjs.AnnotationEditorType.DISABLE,
    abortSignal: closed.signal,
  };
  const viewer = new PDFViewer(options);
  linkService.setViewer(viewer);

  const on = <Event>(name: string, listener: (event: Event) => void) =>
    eventBus.on(name, listener, { signal: closed.signal });
  const fit = () => void (viewer.currentScaleValue = FIT);
  on('pagesinit', () => {
    fit();
    container.scrollTop = 0;
    report({ status: 'ready', pages: viewer.pagesCount });
  });
  on('pagechanging', () => report({ page: viewer.currentPageNumber }));
  on<{ scale: number }>('scalechanging', ({ scale }) => report({ scale }));
  on<{ matchesCount: PdfState['matches'] }>('updatefindmatchescount', ({ matchesCount }) =>
    report({ matches: matchesCount }),
  );
  on<{ state: number; matchesCount: PdfState['matches'] }>('updatefindcontrolstate', (event) =>
    report({ matches: event.state === FindState.PENDING ? null : event.matchesCount }),
  );
  on('annotationlayerrendered', () => {
    for (const link of container.querySelectorAll<HTMLElement>('.linkAnnotation > a:not([title])'))
      link.title = 'Go to another place in this document';
  });

  const resizes = new ResizeObserver(() => {
    if (viewer.currentScaleValue === FIT) fit();
    viewer.update();
  });
  resizes.observe(container);

  const inParts = size > WHOLE_FILE_BYTES;
  const task = pdfjs.getDocument({
    url,
    ...RESOURCES,
    isEvalSupported: false,
    // The bundled ones have the widths that the file counts on; the system's stand-ins may not.
    useSystemFonts: false,
    verbosity: pdfjs.VerbosityLevel.ERRORS,
    disableRange: !inParts,
    disableStream: inParts,
    disableAutoFetch: inParts,
    rangeChunkSize: 1024 * 1024,
  });
  let tryPassword: (password: string) => void;
  task.onPassword = (retry: typeof tryPassword, reason: number) => {
    tryPassword = retry;
    report({
      status: reason === pdfjs.PasswordResponses.NEED_PASSWORD ? 'needs-password' : 'wrong-password',
    });
  };
  task.promise
    .then(async (pdf) => {
      // The viewer would only log that a file has no readable first page.
      await pdf.getPage(1);
      if (closed.signal.aborted) return;
      viewer.setDocument(pdf);
      linkService.setDocument(pdf);
    })
    .catch((error: unknown) => closed.signal.aborted || report({ status: failureOf(error) }));

  return {
    unlock: (password: string) => tryPassword(password),
    goTo: (page: number) => void (viewer.currentPageNumber = Math.min(Math.max(page, 1), viewer.pagesCount)),
    zoom: (direction: 1 | -1) => viewer.updateScale({ steps: 2 * direction }),
    fit,
    /** With a direction it goes on to the next or previous match. */
    find: (query: string, direction?: 1 | -1) =>
      eventBus.dispatch('find', {
        type: direction ? 'again' : '',
        query,
        highlightAll: true,
        findPrevious: direction === -1,
      }),
    close() {
      resizes.disconnect();
      // Null is how the viewer is emptied, though its types leave that out.
      viewer.setDocument(null as never);
      closed.abort();
      void task.destroy();
    },
  };
}
