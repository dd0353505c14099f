# yaml-language-server: $schema=casts.schema.json
# A department's fund accounts, after "A Data-Based Financial Management Information System (FMIS) for Administrative
# Sciences Department" (Naval Postgraduate School, 1990). All records are invented. "Assumed" marks what it leaves open.
# Left out: allocations, personal details, most tracking dates, two-step deletion and the tools.
casts: 1
title: Fund accounting
ignoreWarnings: [no-description, no-help]

elements:
  JON: { format: X(5), case: upper, prompt: Job order number, help: "For this trial, try R1001." }
  FUND-TYPE:
    format: A
    case: upper
    values: { R: Reimbursable, O: Direct or indirect, X: Run elsewhere }
    prompt: Fund type (R, O or X)
  TITLE: { length: 50, required: true, prompt: Title }
  FOR-TRAVEL: { format: Z(8)9.99, entry: free, default: 0, prompt: Authorised for travel }
  FOR-LABOR: { format: Z(8)9.99, entry: free, prompt: Authorised for labor }
  FOR-SUPPLIES: { format: Z(8)9.99, entry: free, default: 0, prompt: Authorised for supplies }
  FOR-CONTRACTS: { format: Z(8)9.99, entry: free, default: 0, prompt: Authorised for contract support }
  AUTHORISED: { format: Z(8)9.99 }

  ID: { format: XX, case: upper, prompt: ID code, help: "For this trial, try S1." }
  PI: { format: XX, case: upper, prompt: Principal investigator's ID code, help: "For this trial, try F1." } # assumed: a code of its own in 1990
  SURNAME: { length: 15, required: true, prompt: Surname }
  SALARY: { format: Z(5)9.99, entry: free, verify: true, prompt: Base salary } # typing it twice is assumed

  PERIOD-END: { date: MM/DD/YYYY, prompt: Period end }
  REGULAR: { format: Z9.9, entry: free, default: 80, prompt: Regular hours } # both defaults are assumed
  OVERTIME: { format: Z9.9, entry: free, default: 0, prompt: Overtime hours }
  RATE: { format: ZZ9.99, entry: free, prompt: Acceleration rate, help: "A share, like 0.25." }
  PAY: { format: Z(6)9.99 }

  DOCUMENT: { format: X(9), case: upper, prompt: Document number }
  DATED: { date: MM/DD/YYYY, default: today, prompt: Date }
  ITEM: { length: 35, required: true, prompt: Description }
  CATEGORY: { length: 5, case: upper, prompt: Category, help: "HO honorarium, CS contract support, or any other." }
  ESTIMATE: { format: Z(5)9.99, entry: free, prompt: Estimated price }
  ACTUAL: { format: Z(5)9.99, entry: free, default: 0, prompt: "Actual amount, once known" }
  CANCELLED: { format: A, case: upper, values: { Y: "Yes", N: "No" }, default: N, prompt: Cancelled? }
  CHARGE: { format: Z(5)9.99 }

  TRIP-TYPE: { length: 7, values: [Regular, ITO, TQM, PCC, EDO], prefix: true, default: Regular, prompt: Type of order }
  DEPARTS: { date: MM/DD/YYYY, prompt: Departure }
  RETURNS: { date: MM/DD/YYYY, prompt: Expected return }
  PER-DIEM: { format: ZZZ9.99, entry: free, default: 0, prompt: Per diem }
  TRANSPORT: { format: ZZZ9.99, entry: free, default: 0, prompt: Transport }
  REGISTRATION: { format: ZZZ9.99, entry: free, default: 0, prompt: Registration }
  PICKUPS: { values: { A: Advance, T: Ticket, R: Registration }, multiple: true, case: upper, required: false, prompt: "To be picked up: A advance, T ticket, R registration" }
  CLAIMED: { format: A, case: upper, values: { Y: "Yes", N: "No" }, default: N, prompt: Claim submitted? }

  CLOSING: { date: MM/DD/YYYY, default: today, prompt: Closing date }

transactions: # that the keys are unique is assumed
  ACCOUNT:
    key: JON
    records: funds/accounts.csv
    fields:
      - JON
      - FUND-TYPE
      - { element: PI, lookup: PERSON }
      - TITLE
      - FOR-TRAVEL
      - { element: FOR-LABOR, when: "${FUND-TYPE} != 'O'" } # assumed
      - FOR-SUPPLIES
      - FOR-CONTRACTS
      - { element: AUTHORISED, compute: "sum(${FOR-TRAVEL}, ${FOR-LABOR}, ${FOR-SUPPLIES}, ${FOR-CONTRACTS})" } # assumed

  PERSON: { key: ID, records: funds/people.csv, fields: [ID, SURNAME, SALARY] }

  PAYROLL:
    key: [PERIOD-END, JON, ID]
    records: funds/payroll.csv
    fields:
      - PERIOD-END
      - { element: JON, lookup: ACCOUNT }
      - { element: ID, lookup: PERSON }
      - { element: SURNAME, compute: "${ID.SURNAME}" }
      - REGULAR
      - OVERTIME
      - RATE
      - element: PAY
        compute: ${ID.SALARY} / 2080 * (${REGULAR} + 1.5 * ${OVERTIME}) * (1 + ${RATE})

  REQUISITION:
    key: DOCUMENT
    records: funds/requisitions.csv
    fields:
      - DOCUMENT
      - DATED
      - { element: JON, lookup: ACCOUNT }
      - { element: PI, lookup: PERSON, default: "${JON.PI}" } # assumed
      - ITEM
      - CATEGORY
      - ESTIMATE
      - ACTUAL
      - CANCELLED
      - { element: CHARGE, compute: "if(${CANCELLED} = 'Y', 0, if(${ACTUAL} = 0, ${ESTIMATE}, ${ACTUAL}))" }

  TRIP:
    key: DOCUMENT
    records: funds/trips.csv
    fields:
      - DOCUMENT
      - DATED
      - TRIP-TYPE
      - { element: JON, lookup: ACCOUNT }
      - { element: PI, lookup: PERSON, default: "${JON.PI}" }
      - SURNAME
      - DEPARTS
      - RETURNS
      - PER-DIEM
      - TRANSPORT
      - REGISTRATION
      - { element: ESTIMATE, compute: "${PER-DIEM} + ${TRANSPORT} + ${REGISTRATION}" }
      - PICKUPS
      - CLAIMED
      - { element: ACTUAL, when: "${CLAIMED} = 'Y'" } # assumed
      - CANCELLED
      - { element: CHARGE, compute: "if(${CANCELLED} = 'Y', 0, if(${ACTUAL} > 0, ${ACTUAL}, ${ESTIMATE}))" }
    rules:
      - { name: back after leaving, check: "${RETURNS} >= ${DEPARTS}", message: "The trip leaves on ${DEPARTS}." } # assumed

listings:
  EXPENSE SUMMARY: # what remains of each kind; on O accounts, registration fees count as supplies
    title: Remaining at ${CLOSING}
    from: ACCOUNT
    ask: CLOSING
    where: ${FUND-TYPE} != 'X'
    sort: [FUND-TYPE desc, JON]
    by: { heading: Type, value: FUND-TYPE }
    columns:
      - JON
      - { heading: Authorised, value: AUTHORISED, total: sum }
      - heading: Travel
        value: >-
          ${FOR-TRAVEL} - sum(if(${TRIP.DATED} <= ${CLOSING} and ${TRIP.CANCELLED} = 'N',
          ${TRIP.CHARGE} - if(${FUND-TYPE} = 'O', ${TRIP.REGISTRATION}, 0)))
        total: sum
      - heading: Supplies
        value: >-
          ${FOR-SUPPLIES} - sum(if(${REQUISITION.DATED} <= ${CLOSING} and ${REQUISITION.CATEGORY} != 'CS', ${REQUISITION.CHARGE}))
          - sum(if(${FUND-TYPE} = 'O' and ${TRIP.DATED} <= ${CLOSING} and ${TRIP.CANCELLED} = 'N', ${TRIP.REGISTRATION}))
        total: sum
      - heading: Contracts
        value: ${FOR-CONTRACTS} - sum(if(${REQUISITION.DATED} <= ${CLOSING} and ${REQUISITION.CATEGORY} = 'CS', ${REQUISITION.CHARGE}))
        total: sum
      - heading: Labor
        value: ${FOR-LABOR} - sum(if(${PAYROLL.PERIOD-END} <= ${CLOSING}, ${PAYROLL.PAY}))
        total: sum
  LABOR COSTS:
    from: PAYROLL
    by: JON
    sort: PERIOD-END
    columns: [PERIOD-END, SURNAME, { value: REGULAR, total: sum }, { value: OVERTIME, total: mean }, { value: PAY, total: sum }]
  OVERDUE CLAIMS:
    from: TRIP
    where: ${CLAIMED} = 'N' and ${CANCELLED} = 'N' and today - ${RETURNS} > 10 # the ten days are assumed
    columns: [DOCUMENT, SURNAME, RETURNS, { heading: Days, value: "today - ${RETURNS}", total: max }]

menus:
  Main menu:
    A: Accounts
    P: Personnel
    S: Supply
    L: Labor
    T: Travel
    E: { label: Exit, do: END }
  Accounts:
    A: { label: Add, do: ACCOUNT }
    V: { label: View or edit, do: CHANGE ACCOUNT }
    D: { label: Delete, do: DELETE ACCOUNT }
    E: { label: Expense summary, do: EXPENSE SUMMARY }
  Personnel:
    A: { label: Add, do: PERSON }
    V: { label: View or edit, do: CHANGE PERSON }
    R: { label: Roster, do: SEARCH PERSON }
  Supply:
    A: { label: Add, do: REQUISITION }
    V: { label: View or edit, do: CHANGE REQUISITION }
    S: { label: Search, do: SEARCH REQUISITION }
  Labor:
    A: { label: Add, do: PAYROLL }
    V: { label: View or edit, do: CHANGE PAYROLL }
    D: { label: Delete, do: DELETE PAYROLL }
    L: { label: Labor costs, do: LABOR COSTS }
  Travel:
    A: { label: Add, do: TRIP }
    V: { label: View or edit, do: CHANGE TRIP }
    O: { label: Overdue claims, do: OVERDUE CLAIMS }
