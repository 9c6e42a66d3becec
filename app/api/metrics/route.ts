import { Reply } from '@/lib/server/http/messages/reply';
import { admitScraper } from '@/lib/server/http/routing/admit-scraper';
import { route } from '@/lib/server/http/routing/route';
import { METRICS_TYPE, readMetrics } from '@/lib/server/platform/health/metrics';

export const GET = route({
  name: 'getMetrics',
  tag: 'Service',
  summary: "This process's metrics, for Prometheus",
  description: "Needs an admin, or the server's `METRICS_TOKEN` as the bearer token.",
  // A scraper has no account, so the handler does the admitting.
  access: 'public',
  produces: 'text/plain',
  async handle({ context, request }) {
    await admitScraper(context, request);
    return new Reply(200, { 'content-type': METRICS_TYPE }, await readMetrics(context));
  },
});
