// Builders of synthetic Transparency in Coverage files.

export function price(amount, fields = {}) {
  return {
    negotiated_type: 'negotiated',
    negotiated_rate: amount,
    expiration_date: '9999-12-31',
    billing_class: 'professional',
    service_code: ['11'],
    ...fields,
  };
}

export function group(...npis) {
  return { npi: npis, tin: { type: 'ein', value: '00-0000001' } };
}

export function inline(npis, ...prices) {
  return { provider_groups: [group(...npis)], negotiated_prices: prices };
}

export function referring(ids, ...prices) {
  return { provider_references: ids, negotiated_prices: prices };
}

export function reference(id, ...npis) {
  return { provider_group_id: id, provider_groups: [group(...npis)] };
}

export function item(code, entries, fields = {}) {
  return {
    negotiation_arrangement: 'ffs',
    billing_code_type: 'CPT',
    billing_code: code,
    negotiated_rates: entries,
    ...fields,
  };
}

export function rateFile(plan, items, fields = {}) {
  return {
    reporting_entity_name: 'Synthetic Health',
    plan_name: plan,
    last_updated_on: '2026-01-01',
    in_network: items,
    ...fields,
  };
}

/** Synthetic NPIs: no real one starts with 9. */
export function npi(number) {
  return String(9_000_000_000 + number);
}
