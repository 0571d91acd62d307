/** The entry of a worker that does one of the jobs in `jobs.ts`. */
import { buffersIn } from '../../base/arrays';
import { serve } from '../../base/worker-rpc';
import { createJobs } from './jobs';

serve(createJobs, buffersIn);
