import { z } from 'zod';
import { commonOptions } from '../stand-in.js';

export const zuubOptions = commonOptions.extend({
  /** Called only if it is on loopback. */
  webhookUrl: z
    .url({ protocol: /^https?$/ })
    .nullable()
    .default(null),
  /** How many attempts fail, each with a retry to come, before the result. Zuub makes eight at most. */
  failuresFirst: z.int().min(0).max(7).default(0),
  /** The last attempt fails too, for an outage at the payer. */
  finalFailure: z.boolean().default(false),
  /** Delivers before the request is answered. */
  deliverEarly: z.boolean().default(false),
  /** Sends each delivery twice. */
  repeatDeliveries: z.boolean().default(false),
  reverseDeliveries: z.boolean().default(false),
  /** Delivers nothing until it is set false. */
  hold: z.boolean().default(false),
  /** Deductibles' remainders and the plan's last day are found but not understood. */
  untransformed: z.boolean().default(false),
});

export type ZuubOptions = z.infer<typeof zuubOptions>;
