// Zuub publishes its paths and status codes, but no bodies. Every layout that we send or read is assumed here and
// nowhere else, so that this is the one file to correct against the vendor's schemas.
import { z } from 'zod';
import { parseDay } from '../../model/dates.js';
import { parseDecimal } from '../../model/decimal.js';
import { asList } from '../../model/json.js';
import type { NamedPerson } from '../../model/vobs/details.js';
import { UnreadableReply } from '../../platform/upstream/errors.js';
import { parseReply } from '../../platform/upstream/reply.js';
import type { Inquiry } from '../eligibility-source.js';
import {
  optional,
  optionalDay,
  optionalFlag,
  optionalList,
  optionalMoment,
  optionalText,
  text,
  textList,
} from '../wire.js';

export function parseAssumed<T>(layout: z.ZodType<T>, json: unknown): T {
  try {
    return parseReply(layout, json);
  } catch (error) {
    if (!(error instanceof UnreadableReply)) throw error;
    throw new UnreadableReply(`${error.message} (Zuub's layout is unconfirmed, and may differ from the one assumed)`);
  }
}

export function authorization(key: string): Record<string, string> {
  return { authorization: `Bearer ${key}` };
}

/** Safe as one segment of a path. */
export const ID = /^[A-Za-z0-9][\w.-]{0,99}$/;
const id = text.pipe(z.string().regex(ID));

/** Gives one of our values for each of Zuub's. */
function translated<const T>(values: Record<string, T>) {
  return readBy((name) => (Object.hasOwn(values, name) ? (values[name] ?? null) : null));
}

function readBy<T>(read: (value: string) => T | null) {
  return text.transform((value, context) => {
    const result = read(value);
    if (result === null) context.addIssue('unknown form');
    return result ?? z.NEVER;
  });
}

// Errors

export const errorBody = z.object({
  code: optionalText.catch(null),
  message: z.preprocess(asList, textList).catch([]),
});

/** The eight checks, told by the words of Zuub's documentation. The narrower wordings come first. */
export const CAUSE_WORDINGS = [
  ['MFA_EMAIL_MISSING', /TwoFactorEmail|missing.{0,20}MFA email/i],
  ['MFA_PHONE_MISSING', /TwoFactorSms|missing.{0,20}MFA phone/i],
  ['LOGIN_METHOD_MISMATCH', /login method.{0,60}match/i],
  ['CREDENTIALS_NOT_STORED', /no credentials|credentials.{0,20}not (found|stored)/i],
  ['PORTAL_NOT_USABLE', /portal.{0,120}(not meet|requires no authentication)/i],
  ['ASYNC_NOT_SUPPORTED', /not support.{0,20}asynchronous/i],
  ['PAYER_NOT_IN_NETWORK', /payer.{0,120}not (found|in)\b.{0,20}network/i],
  ['CLINIC_OR_PORTAL_MISSING', /missing.{0,20}(portal|clinic) ?id/i],
] as const;

// Verification

function personBody({ memberId, firstName, lastName, dateOfBirth }: NamedPerson) {
  return { id: memberId ?? undefined, firstName, lastName, dateOfBirth };
}

export function verificationBody(inquiry: Inquiry) {
  const { patient, subscriber, portal, portalLogin, groupNumber, providerNpi: npi, providerName: name } = inquiry;
  const providerName = name && ('organization' in name ? name.organization : `${name.first} ${name.last}`);
  return {
    payerId: inquiry.payerId,
    clinicId: portal?.clinicId,
    portalId: portalLogin?.portalId ?? portal?.portalId,
    credentials: portalLogin ? [portalLogin] : [],
    subscriber: personBody({ ...(subscriber ?? patient), memberId: subscriber?.memberId ?? patient.memberId }),
    dependent: subscriber ? personBody(patient) : undefined,
    plan: groupNumber ? { group: { id: groupNumber } } : undefined,
    provider: npi ? { npi, name: providerName ?? undefined } : undefined,
    dateOfService: inquiry.dateOfService ?? undefined,
    procedureCodes: inquiry.procedureCodes,
  };
}

/** Members of a reply that would repeat a login. */
export const CREDENTIAL_MEMBER = /credential|password|username/i;

/** A TransformerResult. With no value and no `unread` text, it was missing. */
export interface Reading<T> {
  value: T | null;
  /** What Zuub found and did not understand. */
  unread: string | null;
}

/** The three cases are documented. Which fields use them, and what `final` holds, is not. */
function reading<T>(final: z.ZodType<T>) {
  const original = z
    .array(z.unknown())
    .transform((values) =>
      values.map((value) => optionalText.safeParse(value).data ?? JSON.stringify(value)).join('; '),
    );
  const found = { missing: z.literal(false) };
  return z.union([
    z.object({ missing: z.literal(true) }).transform((): Reading<T> => ({ value: null, unread: null })),
    z
      .object({ ...found, transformed: z.literal(true), final })
      .transform((result): Reading<T> => ({ value: result.final, unread: null })),
    z
      .object({ ...found, transformed: z.literal(false), original })
      .transform((result): Reading<T> => ({ value: null, unread: result.original })),
  ]);
}

function optionalReading<T>(final: z.ZodType<T>) {
  return optional(reading(final)).transform((result): Reading<T> => result ?? { value: null, unread: null });
}

const day = readBy(parseDay);
const figure = reading(readBy(parseDecimal));

const person = z.object({
  id: reading(text),
  firstName: reading(text),
  lastName: reading(text),
  dateOfBirth: reading(day),
});

const scope = {
  /** X12's codes. None means the plan as a whole. */
  serviceTypeCodes: textList,
  procedureCodes: textList,
  network: optionalReading(translated({ InNetwork: 'IN', OutOfNetwork: 'OUT', Both: 'BOTH' })),
  level: optionalReading(translated({ Individual: 'IND', Family: 'FAM' })),
  /** As X12's time qualifiers. */
  period: optionalReading(
    translated({ ServiceYear: '22', CalendarYear: '23', PlanYear: '25', Visit: '27', Lifetime: '32' }),
  ),
};

// Strict, because a member that we do not know could narrow a benefit, or take it away.
const accumulator = z.strictObject({ ...scope, totalAmount: figure, remainingAmount: figure });
const plan = z.strictObject({
  name: reading(text),
  status: reading(translated({ Active: 'ACTIVE', Inactive: 'INACTIVE' })),
  group: z.object({ id: reading(text) }),
  startDate: reading(day),
  endDate: reading(day),
  terminationDate: optionalReading(day),
  deductibles: z.array(accumulator),
  maximums: z.array(accumulator),
  outOfPocketLimits: optionalList(accumulator),
  /** `percentage` is the plan's share, from 0 to 100. */
  coinsurances: z.array(z.strictObject({ ...scope, percentage: figure })),
  copays: optionalList(z.strictObject({ ...scope, amount: figure })),
  limitations: optionalList(z.strictObject({ ...scope, frequency: reading(text) })),
});

export type Person = z.output<typeof person>;
export type Plan = z.output<typeof plan>;
export type Accumulator = z.output<typeof accumulator>;
export type Scope = Pick<Accumulator, keyof typeof scope>;

const envelope = {
  correlationId: id,
  completedAt: day,
  test: optionalFlag,
  payer: z.object({ id: text, name: optionalText }),
};
const succeeded = z.object({
  ...envelope,
  status: z.literal('Succeeded'),
  result: z.object({ dateOfService: optionalDay, subscriber: person, dependent: optional(person), plan }),
});
const failed = z.object({ ...envelope, status: z.literal('Failed'), failure: z.object({ code: text }) });
const retryStatus = z.object({ attempt: z.int(), willRetry: z.boolean() });

export const verification = z.discriminatedUnion('status', [succeeded, failed]);
export const delivery = z.discriminatedUnion('status', [
  succeeded.extend({ retryStatus }),
  failed.extend({ retryStatus }),
]);
export const correlated = z.object({ correlationId: id }).transform(({ correlationId }) => correlationId);

export type Verification = z.output<typeof verification>;
export type Delivery = z.output<typeof delivery>;

/** X12's code where one fits, so that a rejection reads the same from every source. */
export const FAILURE_CODES = new Map([
  ['PayerUnavailable', '42'],
  ['ProviderNotFound', '51'],
  ['DependentNotFound', '77'],
  ['SubscriberNotFound', '75'],
  ['PayerTimeout', '80'],
  ['InvalidCredentials', 'PORTAL_LOGIN_REFUSED'],
]);

// Payer network

const feature = optional(
  z.object({
    requirements: optionalList(z.object({ portalId: optional(id), authenticationMethods: textList, fields: textList })),
  }),
);

/** A verification takes the common id. The primary id is only for keeping lists in step. */
export const payerNetwork = z
  .object({
    payers: z.array(
      z.object({
        primaryId: text,
        commonId: text,
        alternateIds: textList,
        name: text,
        coverageTypes: optionalList(translated({ Dental: 'DENTAL', Medical: 'MEDICAL' })),
        features: z.object({ insuranceVerificationSynchronous: feature, insuranceVerificationAsynchronous: feature }),
      }),
    ),
  })
  .transform(({ payers }) => payers);

export type NetworkPayer = z.output<typeof payerNetwork>[number];

export const REQUIRED_FIELDS = new Map([
  ['officeName', "the office's name"],
  ['officeAddress', "the office's address"],
  ['suiteNumber', "the office's suite number"],
  ['taxId', 'a tax id'],
  ['providerName', "the provider's name"],
  ['providerNpi', "the provider's NPI"],
  ['organizationNpi', "the organization's NPI"],
]);

// The account. Its request bodies have the members of these types.

export interface Portal {
  clinicId: string;
  portalId: string;
}

/** In a PATCH, what is undefined stays and what is null is removed. */
export interface CredentialFields {
  username?: string;
  password?: string;
  loginMethod?: 'NATIVE' | 'SSO';
  mfaEmail?: string | null;
  mfaPhone?: string | null;
}

export interface RegistrationKey {
  officeId: string;
  portalId: string;
}

export interface RegistrationFields {
  forwardingEmail?: string | null;
}

export interface WebhookFields {
  url?: string;
  includeApplicationResults?: boolean;
}

export type TotpRequest = { portalId: string } & ({ clinicId: string } | { username: string });

export function credentialsBody({ loginMethod, ...fields }: CredentialFields) {
  return { ...fields, loginMethod: loginMethod && { NATIVE: 'Native', SSO: 'SSO' }[loginMethod] };
}

export function patchBody(fields: object) {
  const entries = Object.entries(fields);
  return Object.fromEntries(entries.map(([name, value]) => [name, value === null ? { token: 'DELETE' } : value]));
}

/** It has no password, whatever Zuub sends. */
export const credentials = z.object({
  clinicId: id,
  portalId: id,
  username: text,
  loginMethod: translated({ Native: 'NATIVE', SSO: 'SSO' }),
  mfaEmail: optionalText,
  mfaPhone: optionalText,
  updatedAt: optionalMoment,
});

export const credentialCheck = z.object({
  status: translated({ Pending: 'PENDING', Valid: 'VALID', Invalid: 'INVALID' }),
});

export const registration = z.object({
  officeId: id,
  portalId: id,
  forwardingEmail: optionalText,
  registeredEmail: text,
  registeredPhoneNumber: optionalText,
});

export function pageQuery(cursor: string | null, wanted: number) {
  return { cursor, limit: Math.min(wanted, 100) };
}

export const registrationPage = z
  .object({ items: z.array(registration), nextCursor: z.string().min(1).nullable() })
  .transform(({ items, nextCursor }) => ({ items, next: nextCursor }));

export const totpCode = z.object({ code: z.string().regex(/^\d{6,8}$/), expiresAt: optionalMoment });
export const webhookConfiguration = z.object({ url: text, includeApplicationResults: optionalFlag });
