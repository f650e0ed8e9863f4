import { indexStructureDefinitionBundle, validateResource } from '@medplum/core';
import { readJson } from '@medplum/definitions';
import { expect } from 'vitest';

indexStructureDefinitionBundle(readJson('fhir/r4/profiles-types.json'));
indexStructureDefinitionBundle(readJson('fhir/r4/profiles-resources.json'));

const CODE_SYSTEMS = new Map(
  readJson('fhir/r4/valuesets.json')
    .entry.map(({ resource }) => resource)
    .filter(({ resourceType }) => resourceType === 'CodeSystem')
    .map(({ url, concept }) => [url, concept?.map(({ code }) => code)]),
);

function walk(value, visit) {
  visit(value);
  if (value && typeof value === 'object') for (const child of Object.values(value)) walk(child, visit);
}

/** Medplum's validator, then what it does not check: required value sets, empty elements and local references. */
export function expectValidR4(resource) {
  // Besides throwing on errors, it warns of a reference to a contained resource, whose type it cannot see.
  const warnings = validateResource(structuredClone(resource)).map(({ details }) => details.text);
  expect(warnings.filter((text) => !text.startsWith('Invalid reference'))).toEqual([]);

  expect(CODE_SYSTEMS.get('http://hl7.org/fhir/fm-status')).toContain(resource.status);
  expect(['queued', 'complete', 'error', 'partial']).toContain(resource.outcome);
  expect(CODE_SYSTEMS.get('http://hl7.org/fhir/eligibilityresponse-purpose')).toEqual(
    expect.arrayContaining(resource.purpose),
  );
  for (const item of resource.insurance?.flatMap((insurance) => insurance.item ?? []) ?? []) {
    expect('category' in item).not.toBe('productOrService' in item);
  }
  const empty = [];
  const references = new Set();
  walk(resource, (value) => {
    if (value === null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0))
      empty.push(value);
    if (value?.reference?.startsWith?.('#')) references.add(value.reference.slice(1));
  });
  expect(empty).toEqual([]);
  expect([...references].sort()).toEqual((resource.contained ?? []).map(({ id }) => id).sort());
}
