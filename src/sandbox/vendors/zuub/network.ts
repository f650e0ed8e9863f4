import { SYNTHETIC_PAYERS } from '../members.js';

export const PORTALS = [
  { portalId: 'portal-1', loginMethod: 'Native', authenticationMethods: ['Password'] },
  { portalId: 'portal-open', loginMethod: 'Native', authenticationMethods: ['None'] },
  { portalId: 'portal-sso', loginMethod: 'SSO', authenticationMethods: ['Password'] },
  { portalId: 'portal-email', loginMethod: 'Native', authenticationMethods: ['TwoFactorEmail'] },
  { portalId: 'portal-sms', loginMethod: 'Native', authenticationMethods: ['TwoFactorSms'] },
  { portalId: 'portal-totp', loginMethod: 'Native', authenticationMethods: ['TwoFactorTotp'] },
];

export function portalNamed(id: string | undefined) {
  return PORTALS.find(({ portalId }) => portalId === id);
}

/** A payer that cannot be verified asynchronously. */
const DIRECT_ONLY = { id: 'DIRECT', name: 'Example Direct Plan', dental: false };

export const NETWORK = [...SYNTHETIC_PAYERS, DIRECT_ONLY].map((payer, index) => {
  const portals = payer.dental ? PORTALS : PORTALS.slice(0, 1);
  const requirements = portals.map((portal) => ({ ...portal, fields: payer.dental ? ['providerNpi', 'taxId'] : [] }));
  return {
    primaryId: `ZP000${index + 1}`,
    commonId: payer.id,
    alternateIds: [`CH${payer.id}`],
    name: payer.name,
    coverageTypes: [payer.dental ? 'Dental' : 'Medical'],
    features: {
      insuranceVerificationSynchronous: { requirements: [{ authenticationMethods: ['None'], fields: [] }] },
      insuranceVerificationAsynchronous: payer === DIRECT_ONLY ? undefined : { requirements },
    },
    createdAt: '2025-01-01T00:00:00.000Z',
    updatedAt: '2025-01-01T00:00:00.000Z',
  };
});

export type Payer = (typeof NETWORK)[number];
