import { config } from 'zod';

// zod probes for `eval` as each schema is built, and the content security policy reports even the probe.
config({ jitless: true });
