import { asList, asText, isObject, type JsonObject } from '../../model/json.js';
import { ABSENT, concept, extension, SYSTEMS } from './vocabulary.js';

// STU3 and the 3.2.0 ballot call the resource EligibilityResponse. What R4 has no element for becomes an extension.

const MOVED_SYSTEMS = /^http:\/\/hl7\.org\/fhir\/(benefit-(?:network|unit|term|type)|adjudication-error|v[23]\/\w+)$/;
const GROUPINGS = ['group', 'subGroup', 'plan', 'subPlan', 'class', 'subClass'];

function objects(value: unknown): JsonObject[] {
  return asList(value).filter(isObject);
}

function withExtensions(element: JsonObject, added: unknown[]): JsonObject {
  return { ...element, extension: [...asList(element.extension), ...added] };
}

/** Changes that apply at any depth: code systems moved, and a code was respelled. */
function modernize(value: unknown, name = ''): unknown {
  if (Array.isArray(value)) return value.map((item) => modernize(item, name));
  if (name === 'code' && value === 'deductable') return 'deductible';
  if (name === 'system' && typeof value === 'string') {
    return value.replace(MOVED_SYSTEMS, (_, id: string) => `${SYSTEMS.hl7}/${id.replace('/', '-')}`);
  }
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, modernize(item, key)]));
}

function upgradeCoverage({ grouping, sequence, ...coverage }: JsonObject): JsonObject {
  const [groups = {}] = objects(grouping);
  const classOf = (type: string, value: unknown, name?: unknown) =>
    (value ?? name) ? [{ type: concept(SYSTEMS.coverageClass, type.toLowerCase()), value: value ?? name, name }] : [];
  return {
    status: 'active',
    ...coverage,
    class: [
      ...asList(coverage.class),
      ...GROUPINGS.flatMap((type) => classOf(type, groups[type], groups[`${type}Display`])),
      ...classOf('sequence', sequence),
    ],
  };
}

function upgradeBalance({ category, subCategory, financial, ...balance }: JsonObject): JsonObject {
  const broad = subCategory ? [extension('benefit-category', { valueCodeableConcept: category })] : [];
  return withExtensions({ ...balance, category: subCategory ?? category, benefit: financial }, broad);
}

function upgradeInsurance({ contract, benefitBalance, ...insurance }: JsonObject): JsonObject {
  const item = objects(benefitBalance).map(upgradeBalance);
  return withExtensions({ coverage: ABSENT, ...insurance, item }, [
    extension('contract', { valueReference: contract }),
  ]);
}

function upgradeAuthorization({ authorizationSequence, required, note }: JsonObject): unknown {
  return extension('authorization', {
    extension: [
      { url: 'authorizationSequence', valuePositiveInt: authorizationSequence },
      { url: 'required', valueBoolean: required },
      ...asList(note).map((annotation) => ({ url: 'note', valueAnnotation: annotation })),
    ],
  });
}

/** STU3 has a CodeableConcept here, and the ballot a code. */
function outcomeOf(outcome: unknown): string | null {
  return (
    asText(isObject(outcome) ? (objects(outcome.coding)[0]?.code ?? outcome.text) : outcome)?.toLowerCase() ?? null
  );
}

/** An EligibilityResponse under R4's names, still loosely shaped. */
export function upgradeToR4(source: JsonObject): JsonObject {
  const { requestProvider, requestOrganization, outcome, inforce, authorization, ...rest } =
    objects(modernize(source))[0] ?? {};
  const contained = objects(rest.contained).map((item) =>
    item.resourceType === 'Coverage' ? upgradeCoverage(item) : item,
  );
  const [requested = inforce === undefined ? null : upgradeInsurance({}), ...others] = objects(rest.insurance).map(
    upgradeInsurance,
  );
  // `inforce` speaks of the coverage that was asked about, which comes first.
  const insurance = requested ? [{ ...requested, inforce }, ...others] : [];
  const coverageRef = objects(requested?.coverage)[0]?.reference;
  const patient = contained.find(({ id }) => `#${id}` === coverageRef)?.beneficiary;
  const containedPatients = contained.filter(({ resourceType }) => resourceType === 'Patient');

  return withExtensions(
    {
      status: 'active',
      ...rest,
      contained,
      purpose: [
        'validation',
        objects(rest.insurance).some(({ benefitBalance }) => benefitBalance) ? 'benefits' : null,
        asList(authorization).length > 0 ? 'auth-requirements' : null,
      ],
      patient: patient ?? (containedPatients.length === 1 ? { reference: `#${containedPatients[0]?.id}` } : null),
      requestor: requestProvider ?? requestOrganization,
      outcome: outcomeOf(outcome),
      insurance,
    },
    [
      extension('request-provider', { valueReference: requestProvider }),
      extension('request-organization', { valueReference: requestOrganization }),
      ...objects(authorization).map(upgradeAuthorization),
    ],
  );
}
