import type { Sourced } from '../../model/provenance.js';
import { hasStatus, SourceError } from '../../platform/upstream/errors.js';
import type { Upstream } from '../../platform/upstream/upstream.js';
import type { Call } from '../../platform/upstream/vendor.js';
import type { OAuth } from './oauth.js';
import { backoffMs } from './vendor.js';

/** Calls to VerifyTreatment, with the current token. */
export class Api {
  constructor(
    readonly upstream: Upstream,
    private readonly oauth: OAuth,
  ) {}

  /** A call that met a 401 did not act, so even a billed one is sent once more. */
  async call<T>(call: Call, read: (json: unknown) => T): Promise<Sourced<T>> {
    const send = (token: string) =>
      this.upstream.call({ ...call, headers: { authorization: `Bearer ${token}` } }, ({ json }) => read(json));
    const token = await this.beforehand(this.oauth.accessToken(), call.retries);
    try {
      return await send(token);
    } catch (error) {
      if (!hasStatus(error, 401)) throw error;
      return send(await this.beforehand(this.oauth.accessToken(token), call.retries));
    }
  }

  /** For a step that leads up to a call. If it fails, the call has not acted, and the step's status is not the call's. */
  async beforehand<T>(step: Promise<T>, retries = 0): Promise<T> {
    try {
      return await step;
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      if (error.failure.withheld) throw error;
      const delay = error.code === 'SOURCE_UNAVAILABLE' ? backoffMs(retries) : null;
      const retryInMs = delay && Math.max(delay / this.upstream.config.speed, error.failure.retryInMs ?? 0);
      const details = { ...error.details, source: this.upstream.vendor.source };
      const code = error.code === 'SOURCE_UNAVAILABLE' ? error.code : 'SOURCE_REJECTED';
      throw new SourceError(code, error.message, details, { status: null, mayHaveActed: false, retryInMs });
    }
  }
}
