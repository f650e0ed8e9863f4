const POSTAL_CODES = new Set(
  `AK AL AR AZ CA CO CT DC DE FL GA HI IA ID IL IN KS KY LA MA MD ME MI MN MO MS MT NC ND NE NH NJ NM NV NY OH OK OR
  PA RI SC SD TN TX UT VA VT WA WI WV WY AS FM GU MH MP PR PW VI AA AE AP`.split(/\s+/),
);

/** States, territories and the armed forces' postal regions. */
export function isStateCode(code: string): boolean {
  return POSTAL_CODES.has(code);
}
