import { DEMO_CHANGE_SECONDS } from './demo.js';
import { startSandbox } from './vendors/sandbox.js';

const POLL_SECONDS = 5;
const CHANGING_POLICY = 'L99003';
const CHANGING_CODE = '27446';

/** The sandbox as the demo uses it: through the real connectors, with something for a subscription to show. */
export async function startDemoVendors() {
  const sandbox = await startSandbox({});
  let timer: NodeJS.Timeout | undefined;
  return {
    settings: { ...sandbox.settings, VERITY_POLL_SECONDS: String(POLL_SECONDS) },
    keepChanging(): void {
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
