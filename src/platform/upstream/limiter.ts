/** Calls reach the vendor a little out of step with when they left, so our window is a little longer than theirs. */
const MARGIN = 1.1;

/** Keeps the cost of the calls in any window under the vendor's limit, by giving each call a time to leave. */
export class RateLimiter {
  private reservations: { at: number; cost: number }[] = [];
  private pausedUntil = 0;
  private stated = { remaining: 0, until: 0 };
  readonly windowMs: number;

  constructor(
    public units: number,
    windowMs: number,
  ) {
    this.windowMs = windowMs * MARGIN;
  }

  /** How long a call must wait. Its place is kept only if that is within `mostMs`. */
  reserve(fullCost: number, mostMs: number): number {
    const now = Date.now();
    const cost = Math.min(fullCost, this.units);
    this.reservations = this.reservations.filter(({ at }) => at > now - this.windowMs);
    let at = Math.max(now, this.pausedUntil);
    if (cost === 0) return at - now;

    at = Math.max(at, this.reservations.at(-1)?.at ?? 0);
    if (this.stated.remaining < cost) at = Math.max(at, this.stated.until);
    let used = this.reservations.reduce((sum, reservation) => sum + reservation.cost, cost);
    for (const earlier of this.reservations) {
      if (used <= this.units) break;
      used -= earlier.cost;
      at = Math.max(at, earlier.at + this.windowMs);
    }
    if (at - now <= mostMs) {
      this.reservations.push({ at, cost });
      this.stated.remaining -= cost;
    }
    return at - now;
  }

  pause(ms: number): void {
    this.pausedUntil = Math.max(this.pausedUntil, Date.now() + ms);
  }

  /** The vendor's own count also covers other users of the account. */
  follow(units: number, remaining: number, resetAt: number): void {
    this.units = units;
    this.stated = { remaining, until: Math.min(resetAt, Date.now() + this.windowMs) };
  }
}
