# yaml-language-server: $schema=casts.schema.json
# The stockroom of a veterinary hospital, after "An Interactive Inventory System Based on dBASE II" (Kansas State
# University, 1984). All records are invented. "Assumed" marks what the report leaves open.
# Left out: the password, backups, closing the month, and the state and federal codes of an item.
casts: 1
title: Stockroom inventory

elements:
  ITEM-CODE:
    description: Identifies an item
    format: 9(5)
    range: { max: 99998 } # 99999 is reserved
    prompt: Item code
    error: It is on the shelf label. For this trial, try 10010.
    help: Five digits, from the shelf label. For this trial, try 10010 or 20040.
  NAME: { description: The item's trade name, length: 30, required: true, prompt: Name, help: As on the box. }
  DESCRIPTION: { description: Form and size, length: 30, prompt: Description, help: "Such as: 100 ml vial." }
  LOCATION: { description: Its shelf, format: XXXX, case: upper, prompt: Shelf, help: "Four characters, like M8A5." }
  COST:
    description: Normalised cost of one
    format: ZZ9.99
    entry: free
    prompt: Cost of one
    help: In dollars and cents.
  PRICE: { description: Retail price of one, format: ZZ9.99 }
  ON-HAND:
    description: How many are in stock
    format: SZZZZ9 # the original lets stock go below zero
    entry: free
    default: 0
    prompt: On hand
    help: The opening count. After that, only postings move it.
  USAGE: { description: Sold this year, format: Z(6)9, default: 0 }
  REORDER-POINT: { description: Reorder at this stock, format: ZZ9, prompt: Reorder point, help: Advice appears at or below this count. }
  REORDER-QTY: { description: The usual order, format: ZZ9, prompt: Reorder quantity, help: How many to order at a time. }
  EXPIRY: { description: When it expires, date: MM/YYYY, required: false, prompt: Expires, help: "Month and year, like 06/2027." } # two-digit years in 1984
  LAST-ORDERED: { description: Date of the latest order, date: MM/DD/YYYY, required: false }
  LAST-RECEIVED: { description: Date of the latest receipt, date: MM/DD/YYYY, required: false }

  VENDOR-ID:
    description: Identifies a vendor
    format: X(5)
    case: upper
    prompt: Vendor
    help: Up to five letters. For this trial, try PLAIN, FLINT or KONZA.
  VENDOR-NAME: { description: The firm, length: 30, required: true, prompt: Name, help: As on its invoices. }
  CITY: { description: The vendor's town, length: 20, prompt: City, help: Where orders are sent. }
  STATE: { description: The vendor's state, format: AA, case: upper, prompt: State, help: "Two letters, like KS." }
  PHONE: { description: The order desk, format: 999-999-9999, prompt: Phone, help: "Like 785-555-0100." }

  CUSTOMER-ID:
    description: Identifies a department
    format: X(5)
    case: upper
    prompt: Customer
    help: The department's code. For this trial, try RADIO, SURG or EQUIN.
  CUSTOMER-NAME: { description: The department, length: 40, required: true, prompt: Name, help: Its full name. }
  FOR-CUSTOMER: { description: Narrows a listing, length: 5, case: upper, prompt: Customer (empty for all), help: A department's code. }

  POSTING: { description: The number on the slip, length: 6, required: true, prompt: Slip number, help: From the top of the slip. }
  QTY:
    description: How many were posted
    format: ZZZ9
    range: { min: 1 } # assumed
    prompt: Quantity
    help: A whole number.
  AMOUNT: { description: Quantity times price, format: ZZZ9.99 }
  REASON: { description: Why stock was written off, length: 20, required: true, prompt: Reason, help: "Such as: broken, expired." }
  POSTED: { description: The day of the posting, date: MM/DD/YYYY }

transactions:
  ITEM:
    application: INVENTORY
    key: ITEM-CODE
    records: inventory/items.csv
    confirm: true
    screen:
      style: { labels: { color: cyan } }
      text:
        - { text: " STOCK ITEM ", row: 2, col: 4, emphasis: reverse }
        - { text: Price, row: 9, col: 4, emphasis: bold }
        - { text: Stock, row: 9, col: 42, emphasis: bold }
    fields:
      - { element: ITEM-CODE, label: { text: Item code, col: 4 }, at: { row: 4, col: 18 } }
      - { element: NAME, label: { text: Name, col: 4 }, at: { row: 5, col: 18 } }
      - { element: DESCRIPTION, label: { text: Description, col: 4 }, at: { row: 6, col: 18 } }
      - { element: LOCATION, label: { text: Shelf, col: 4 }, at: { row: 7, col: 18 } }
      - { element: COST, label: { text: Cost, col: 4 }, at: { row: 11, col: 18 } }
      - { element: ON-HAND, fixed: true, label: { text: On hand, col: 42 }, at: { row: 11, col: 60 } }
      - { element: PRICE, compute: "${COST} * 1.5", label: { text: Retail, col: 4 }, at: { row: 12, col: 18 } }
      - { element: REORDER-POINT, label: { text: Reorder point, col: 42 }, at: { row: 12, col: 60 } }
      - { element: REORDER-QTY, label: { text: Reorder quantity, col: 42 }, at: { row: 13, col: 60 } }
      - { element: USAGE, protected: true, label: { text: Sold this year, col: 42 }, at: { row: 14, col: 60 } }
      - { element: EXPIRY, label: { text: Expires, col: 4 }, at: { row: 16, col: 18 } }
      - { element: LAST-ORDERED, protected: true, label: { text: Last ordered, col: 42 }, at: { row: 16, col: 60 } }
      - { element: VENDOR-ID, lookup: VENDOR, list: "${VENDOR-ID.VENDOR-NAME}", label: { text: Vendor, col: 4 }, at: { row: 17, col: 18 } }
      - { element: LAST-RECEIVED, protected: true, label: { text: Last received, col: 42 }, at: { row: 17, col: 60 } }

  VENDOR:
    application: INVENTORY
    key: VENDOR-ID
    records: inventory/vendors.csv
    confirm: true
    fields: [VENDOR-ID, VENDOR-NAME, CITY, STATE, PHONE]

  CUSTOMER: # a form for these is assumed
    application: INVENTORY
    key: CUSTOMER-ID
    records: inventory/customers.csv
    fields: [CUSTOMER-ID, CUSTOMER-NAME]

  SALE:
    application: INVENTORY
    volume: 20000 # assumed
    confirm: true
    screen:
      style: { labels: { color: cyan } }
      text:
        - { text: " SALE ", row: 2, col: 4, emphasis: reverse }
    fields:
      - { element: POSTED, compute: today, label: Date, at: { row: 2, col: 67 } }
      - { element: ITEM-CODE, lookup: ITEM, label: { text: Item code, col: 4 }, at: { row: 5, col: 18 } }
      - note: |
          ${ITEM-CODE.NAME}, ${ITEM-CODE.DESCRIPTION}
          ${ITEM-CODE.PRICE} each, ${ITEM-CODE.ON-HAND} on hand
        at: { row: 6, col: 18, color: green }
      # The original checks neither customers nor stock; both checks are assumed.
      - { element: CUSTOMER-ID, lookup: CUSTOMER, label: { text: Customer, col: 4 }, at: { row: 9, col: 18 } }
      - { element: POSTING, label: { text: Slip number, col: 4 }, at: { row: 11, col: 18 } }
      - { element: QTY, label: { text: Quantity, col: 4 }, at: { row: 13, col: 18 } }
      - { element: AMOUNT, compute: "${QTY} * ${ITEM-CODE.PRICE}", label: { text: Amount, col: 4 }, at: { row: 15, col: 18, emphasis: bold } }
    rules:
      - name: enough in stock
        check: ${QTY} <= ${ITEM-CODE.ON-HAND}
        message: Only ${ITEM-CODE.ON-HAND} on hand.
        severity: warning
    effects:
      - { set: ITEM-CODE.ON-HAND, to: "${ITEM-CODE.ON-HAND} - ${QTY}" }
      - { set: ITEM-CODE.USAGE, to: "${ITEM-CODE.USAGE} + ${QTY}" }

  ADJUSTMENT:
    application: INVENTORY
    confirm: true
    fields:
      - { element: POSTED, compute: today }
      - { element: ITEM-CODE, lookup: ITEM }
      - { note: "${ITEM-CODE.NAME}: ${ITEM-CODE.ON-HAND} on hand" }
      - POSTING
      - QTY
      - REASON
      - { element: AMOUNT, compute: "${QTY} * ${ITEM-CODE.PRICE}" }
    effects:
      - { set: ITEM-CODE.ON-HAND, to: "${ITEM-CODE.ON-HAND} - ${QTY}" }

  ORDER:
    application: INVENTORY
    confirm: true
    fields:
      - { element: POSTED, compute: today }
      - { element: ITEM-CODE, lookup: ITEM }
      - { note: "${ITEM-CODE.NAME}: ${ITEM-CODE.ON-HAND} on hand" }
      - { element: VENDOR-ID, lookup: VENDOR, default: "${ITEM-CODE.VENDOR-ID}" } # both defaults are assumed
      - POSTING
      - { element: QTY, default: "${ITEM-CODE.REORDER-QTY}" }
    effects:
      - { set: ITEM-CODE.LAST-ORDERED, to: today }

  RECEIPT:
    application: INVENTORY
    confirm: true
    fields:
      - { element: POSTED, compute: today }
      - { element: ITEM-CODE, lookup: ITEM }
      - { note: "${ITEM-CODE.NAME}: ${ITEM-CODE.ON-HAND} on hand" }
      - { element: VENDOR-ID, lookup: VENDOR, default: "${ITEM-CODE.VENDOR-ID}" }
      - POSTING
      - QTY
    effects:
      - { set: ITEM-CODE.ON-HAND, to: "${ITEM-CODE.ON-HAND} + ${QTY}" }
      - { set: ITEM-CODE.LAST-RECEIVED, to: today }

listings:
  DAILY SALES:
    from: SALE
    sort: ITEM-CODE
    columns:
      - { heading: Item, value: ITEM-CODE }
      - { heading: Name, value: ITEM-CODE.NAME }
      - { heading: To, value: CUSTOMER-ID }
      - { heading: Slip, value: POSTING }
      - { heading: Qty, value: QTY }
      - { heading: Price, value: ITEM-CODE.PRICE }
      - { heading: Amount, value: AMOUNT, total: sum }
  DAILY ADJUSTMENTS:
    from: ADJUSTMENT
    sort: ITEM-CODE
    columns:
      - { heading: Item, value: ITEM-CODE }
      - { heading: Name, value: ITEM-CODE.NAME }
      - { heading: Reason, value: REASON }
      - { heading: Qty, value: QTY }
      - { heading: Amount, value: AMOUNT, total: sum }
  REORDER ADVICE:
    from: ITEM
    where: ${ON-HAND} <= ${REORDER-POINT}
    sort: ITEM-CODE
    columns:
      - { heading: Item, value: ITEM-CODE }
      - { heading: Name, value: NAME }
      - { heading: On hand, value: ON-HAND }
      - { heading: Point, value: REORDER-POINT }
      - { heading: Order, value: REORDER-QTY }
      - { heading: Vendor, value: VENDOR-ID }
  CUSTOMER HISTORY:
    from: SALE
    ask: FOR-CUSTOMER
    where: blank(${FOR-CUSTOMER}) or ${CUSTOMER-ID} = ${FOR-CUSTOMER}
    by:
      - { heading: Customer, value: CUSTOMER-ID }
      - { heading: Item, value: ITEM-CODE.NAME }
    details: false
    columns:
      - { heading: Usage, value: QTY, total: sum }
      - { heading: Value, value: AMOUNT, total: sum }
  CATALOG:
    from: ITEM
    sort: NAME
    columns:
      - { heading: Item, value: ITEM-CODE }
      - { heading: Name, value: NAME }
      - { heading: Shelf, value: LOCATION }
      - { heading: Price, value: PRICE }
      - { heading: On hand, value: ON-HAND }
      - { heading: At cost, value: "${ON-HAND} * ${COST}", total: sum }
  EXPIRED ITEMS:
    from: ITEM
    where: addMonths(${EXPIRY}, 1) <= today
    sort: EXPIRY
    columns: [ITEM-CODE, NAME, LOCATION, EXPIRY, ON-HAND]
  VENDOR LIST: { from: VENDOR, sort: VENDOR-ID, columns: [VENDOR-ID, VENDOR-NAME, CITY, PHONE] }

menus:
  Main menu:
    ET: Postings
    MF: Items
    VF: Vendors
    RP: Listings
    EN: { label: Quit, do: END }
  Postings:
    SA: { label: Sale, do: SALE }
    AD: { label: Adjustment, do: ADJUSTMENT }
    PO: { label: Order to a vendor, do: ORDER }
    RI: { label: Receipt, do: RECEIPT }
    PR: { label: The day's sales, do: DAILY SALES }
    PA: { label: The day's adjustments, do: DAILY ADJUSTMENTS }
    RE: { label: Return, do: BACK }
  Items:
    AD: { label: Add an item, do: ITEM }
    CH: { label: Change an item, do: CHANGE ITEM }
    DE: { label: Delete an item, do: DELETE ITEM }
    QU: { label: Look up an item, do: VIEW ITEM }
    SE: { label: Search the items, do: SEARCH ITEM } # assumed
    RE: { label: Return, do: BACK }
  Vendors:
    AD: { label: Add a vendor, do: VENDOR }
    CH: { label: Change a vendor, do: CHANGE VENDOR }
    DE: { label: Delete a vendor, do: DELETE VENDOR }
    QU: { label: Look up a vendor, do: VIEW VENDOR }
    RE: { label: Return, do: BACK }
  Listings:
    IC: { label: Catalog, do: CATALOG }
    LV: { label: Vendor list, do: VENDOR LIST }
    EX: { label: Expired items, do: EXPIRED ITEMS }
    RA: { label: Reorder advice, do: REORDER ADVICE }
    HR: { label: Customer history, do: CUSTOMER HISTORY }
    RE: { label: Return, do: BACK }
