# yaml-language-server: $schema=casts.schema.json
# A library's book orders, after "A microcomputer-based book acquisition system in India using dBASE II" (ICRISAT, 1986).
# All records are invented. The report gives no widths, date forms, codes, menu letters or wording: all are assumed.
# Left out: the password, cancelling, advance payment, purging and printed slips.
casts: 1
title: Book acquisition
ignoreWarnings: [no-description, no-help]

elements:
  GROUP: { format: 999, prompt: Subject group }
  SUBJECT: { length: 30, required: true, prompt: Subject }
  ORDER-NO: { format: 9(7), prompt: Order number, help: "For this trial, try 6300002.", ignoreWarnings: no-check-digit }
  AUTHOR: { length: 24, prompt: Author's surname }
  TITLE: { length: 50, required: true, prompt: Title }
  ISBN:
    length: 10
    ignore: "- "
    case: upper
    checkDigit: isbn10
    required: false
    prompt: ISBN
    help: Ten characters. For this trial, try 0-306-40615-2.
  REQUESTER: { length: 24, required: true, prompt: Requested by }
  LIST-PRICE: { format: ZZZ9.99, entry: free, required: false, prompt: List price }
  COST-PRICE: { format: ZZZ9.99, entry: free, required: false, prompt: Cost price }
  ORDERED: { date: DD/MM/YYYY }
  RECEIVED: { date: DD/MM/YYYY, required: false }
  ARRIVED: { date: DD/MM/YYYY, default: today, prompt: Date received }
  INVOICE: { format: ZZZ9.99, entry: free, prompt: Invoice cost }

  FUND: { format: XXX, case: upper, prefix: true, prompt: Fund }
  FUND-NAME: { length: 24, required: true, prompt: Name }
  ALLOCATION: { format: Z(5)9.99, entry: free, prompt: Allocation }
  COMMITMENT: { format: SZ(5)9.99, entry: free, default: 0 }
  EXPENDITURE: { format: SZ(5)9.99, entry: free, default: 0 }
  BALANCE: { format: SZ(5)9.99 }

  VENDOR: { format: XXXX, case: upper, prefix: true, prompt: Vendor }
  VENDOR-NAME: { length: 30, required: true, prompt: Name }
  CITY: { length: 20, prompt: City }

  FROM: { date: DD/MM/YYYY, required: false, prompt: From (empty for the start) }
  TO: { date: DD/MM/YYYY, default: today, prompt: To }

transactions:
  ORDER:
    key: ORDER-NO
    records: books/orders.csv
    fields:
      - repeat: AUTHORS
        min: 1
        max: 3 # assumed
        fields: [AUTHOR]
      - TITLE
      - { element: GROUP, lookup: SUBJECT GROUP, list: "${GROUP.SUBJECT}", fixed: true }
      - { element: ORDER-NO, counter: "${GROUP}" }
      - ISBN
      - REQUESTER
      - { element: FUND, lookup: FUND, list: "${FUND.FUND-NAME}", fixed: true }
      - { element: VENDOR, lookup: VENDOR, list: "${VENDOR.VENDOR-NAME}" } # this check is assumed
      - { element: LIST-PRICE, fixed: true } # fixed, because the fund has been charged with them
      - { element: COST-PRICE, fixed: true }
      - { element: ORDERED, compute: today }
      - { element: RECEIVED, protected: true }
    rules:
      - name: possible duplicate
        check: count(upper(${ORDER.AUTHOR(1)}) = upper(${AUTHOR(1)}) and upper(${ORDER.TITLE}) = upper(${TITLE}) and ${ORDER.ORDER-NO} != ${ORDER-NO}) = 0
        at: TITLE
        message: This title by ${AUTHOR(1)} is on order already.
        severity: warning
      - name: one price
        check: blank(${LIST-PRICE}) != blank(${COST-PRICE})
        message: Give the list price or the cost price, and not both.
    effects:
      - { set: FUND.COMMITMENT, to: "sum(${FUND.COMMITMENT}, ${LIST-PRICE})" }
      - { set: FUND.EXPENDITURE, to: "sum(${FUND.EXPENDITURE}, ${COST-PRICE})" }

  RECEIPT:
    key: ORDER-NO
    records: books/receipts.csv
    fields:
      - { element: ORDER-NO, lookup: ORDER }
      - { note: "${ORDER-NO.AUTHOR(1)}: ${ORDER-NO.TITLE}" }
      - ARRIVED
      - { element: INVOICE, when: "not blank(${ORDER-NO.LIST-PRICE})" }
    rules:
      - name: after the order
        check: ${ARRIVED} >= ${ORDER-NO.ORDERED}
        message: It was not ordered until ${ORDER-NO.ORDERED}.
      - name: near the list price
        check: abs(${INVOICE} - ${ORDER-NO.LIST-PRICE}) < 0.3 * ${ORDER-NO.LIST-PRICE}
        message: That is 30% or more away from the list price of ${ORDER-NO.LIST-PRICE}.
        severity: warning
    effects: # how a receipt releases the commitment is assumed
      - { set: ORDER-NO.RECEIVED, to: "${ARRIVED}" }
      - { set: ORDER-NO.FUND.COMMITMENT, to: "${ORDER-NO.FUND.COMMITMENT} - first(${ORDER-NO.LIST-PRICE}, 0)" }
      - { set: ORDER-NO.FUND.EXPENDITURE, to: "sum(${ORDER-NO.FUND.EXPENDITURE}, ${INVOICE})" }

  FUND:
    key: FUND
    records: books/funds.csv
    fields:
      - FUND
      - FUND-NAME
      - ALLOCATION
      - { element: COMMITMENT, protected: true }
      - { element: EXPENDITURE, protected: true }
      - { element: BALANCE, compute: "${ALLOCATION} - ${COMMITMENT} - ${EXPENDITURE}" } # assumed

  VENDOR: { key: VENDOR, records: books/vendors.csv, fields: [VENDOR, VENDOR-NAME, CITY] }
  SUBJECT GROUP: { key: GROUP, records: books/groups.csv, fields: [GROUP, SUBJECT] }

listings:
  FUND ACCOUNT:
    from: FUND
    columns:
      - FUND-NAME
      - { value: ALLOCATION, total: sum }
      - { value: COMMITMENT, total: sum }
      - { value: EXPENDITURE, total: sum }
      - { value: BALANCE, total: sum }
  FUND ACTIVITY:
    title: Fund activity to ${TO}
    from: ORDER
    ask: [FROM, TO]
    where: ${ORDERED} >= first(${FROM}, ${ORDERED}) and ${ORDERED} <= ${TO}
    by: { heading: Fund, value: FUND.FUND-NAME }
    details: false
    columns:
      - { heading: Ordered, value: ORDER-NO, total: count }
      - { heading: Received, value: RECEIVED, total: count }
      - { heading: Spent, value: "first(${COST-PRICE}, sum(${RECEIPT.INVOICE}))", total: sum }
  VENDOR PERFORMANCE:
    title: Books supplied, by days to deliver
    from: ORDER
    by: { heading: Vendor, value: VENDOR.VENDOR-NAME }
    across: >-
      if(blank(${RECEIVED}), 'Pending',
      (15 * ceil(max(1, ${RECEIVED} - ${ORDERED}) / 15) - 14) & '-' & 15 * ceil(max(1, ${RECEIVED} - ${ORDERED}) / 15))

menus:
  Main menu:
    O: Orders
    F: Funds
    V: Vendors
    Q: { label: Quit, do: END }
  Orders:
    A: { label: Add an order, do: ORDER }
    U: { label: Update an order, do: CHANGE ORDER }
    S: { label: Search, do: SEARCH ORDER }
    R: { label: Receive a book, do: RECEIPT }
  Funds:
    C: { label: Create a fund, do: FUND }
    U: { label: Update a fund, do: CHANGE FUND }
    A: { label: Fund account, do: FUND ACCOUNT }
    Y: { label: Fund activity, do: FUND ACTIVITY }
  Vendors:
    C: { label: Create a vendor, do: VENDOR }
    U: { label: Update a vendor, do: CHANGE VENDOR }
    P: { label: Vendor performance, do: VENDOR PERFORMANCE }
