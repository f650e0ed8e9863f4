import { randomToken } from '../platform/private-file.js';
import { DEMO_CHANGE_SECONDS, DEMO_TENANT } from './demo.js';
import { startSandbox } from './vendors/sandbox.js';

const POLL_SECONDS = 5;
const CHANGING_POLICY = 'L99003';
const CHANGING_CODE = '27446';

/** The sandbox as the demo uses it: through the real connectors, with something for a subscription to show. */
export async function startDemoVendors() {
  const sandbox = await startSandbox({ tenant: DEMO_TENANT });
  // So that verifying a VOB again has something to report.
  sandbox.members.change({ spendingPerCheck: 100 });
  const webhookSecret = randomToken();
  let timer: NodeJS.Timeout | undefined;
  return {
    settings: { ...sandbox.settings, VERITY_POLL_SECONDS: String(POLL_SECONDS), ZUUB_WEBHOOK_SECRET: webhookSecret },
    serve(gatewayUrl: string): void {
      sandbox.zuub.configure({ webhookUrl: `${gatewayUrl}/webhooks/zuub/${webhookSecret}` });
      let listed = false;
      timer = setInterval(() => {
        listed = !listed;
        const summary = `Synthetic change: ${CHANGING_CODE} is ${listed ? 'now' : 'no longer'} listed.`;
        const codes = { [listed ? 'addedCodes' : 'removedCodes']: [CHANGING_CODE] };
        sandbox.verity.change({ policyId: CHANGING_POLICY, type: 'codes_changed', summary, ...codes });
      }, DEMO_CHANGE_SECONDS * 1000);
    },
    stop(): Promise<void> {
      clearInterval(timer);
      return sandbox.stop();
    },
  };
}
