// A process that starts the job `work` and never finishes it, for a test to kill.
import { startJobRunner } from '../runner';
import { jobServices } from './job-services';

startJobRunner(jobServices(process.argv[2]!), [
  { name: 'work', schedule: '0 0 1 1 *', run: () => new Promise(() => console.log('working')) },
]);
