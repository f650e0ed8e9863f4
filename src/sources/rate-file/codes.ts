import { type Code, type CodeSystem, canonicalCode } from '../../model/codes.js';

const SYSTEMS = new Map<string, CodeSystem>([
  ['CPT', 'CPT'],
  ['HCPCS', 'HCPCS'],
  ['CDT', 'CDT'],
  ['NDC', 'NDC'],
  ['RC', 'REVENUE'],
  ['MSDRG', 'MS_DRG'],
  ['RDRG', 'R_DRG'],
  ['SDRG', 'S_DRG'],
  ['APSDRG', 'APS_DRG'],
  ['APDRG', 'AP_DRG'],
  ['APRDRG', 'APR_DRG'],
  ['APC', 'APC'],
  ['EAPG', 'EAPG'],
  ['HIPPS', 'HIPPS'],
  ['LOCAL', 'LOCAL'],
]);

/** "ICD" stands for procedures and diagnoses of any revision, so the code's shape has to tell them apart. */
function icdSystem(code: string): CodeSystem {
  // No seven-character diagnosis starts like a PCS section.
  if (/^(?=[\dBCDFG]|HZ|X[2A-Z])[\dA-HJ-NP-Z]{7}$/.test(code)) return 'ICD10PCS';
  return /^[A-Z]\d[\dA-Z](\.?[\dA-Z]{1,4})?$/.test(code) ? 'ICD10CM' : 'OTHER';
}

export function readCode(type: string, code: string): Code {
  const label = type.toUpperCase().replace(/[^A-Z0-9]/g, '');
  const system = label.startsWith('ICD') && label !== 'ICD9' ? icdSystem(code.toUpperCase()) : SYSTEMS.get(label);
  return canonicalCode(code, system ?? 'OTHER');
}
