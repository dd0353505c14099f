# yaml-language-server: $schema=casts.schema.json
# Marketing data for a chemicals division, after "Design and Implementation of Problem Environments and Software Support
# Tools for a Management Information Systems Course" (Kansas State University, 1983). The records are invented, around
# the names in its exercises. The original stores unchecked text, so every picture and check here is assumed, and so is
# working an estimate out by the report's formulas. Left out: development history, and overhead that grows by quarter.
casts: 1
title: Product and market database
ignoreWarnings: [no-description, no-help, no-check-digit]

elements:
  PRODUCT: { length: 12, case: upper, prefix: true, required: true, prompt: Product, help: "For this trial, try NEWLUB." }
  PRODUCT-ID: { format: 9(8), prompt: Product id }
  STATUS:
    format: 99
    prefix: true
    values: { 01: Research, 02: Trial, 03: Full production, 04: Custom orders, 05: Discontinued } # 04 is assumed
    prompt: Status
    help: A code, or the start of its name, such as tri.
  MARKET: { length: 12, case: upper, prefix: true, required: true, prompt: Market, help: "For this trial, try MIDWEST." }
  OVERHEAD: { format: ZZZZ9, entry: free, default: 5000, prompt: Overhead a quarter }
  TAX-RATE: { format: 9.99, entry: free, range: { max: 1 }, prompt: Tax rate }
  SHARES: { format: ZZZZ9, entry: free, prompt: Number of shares }
  UNIT-COST: { format: Z9.99, entry: free, prompt: Unit cost }
  UNIT-PRICE: { format: Z9.99, entry: free, prompt: Unit price }

  YEAR: { format: 9999, range: { min: 1970, max: 2099 }, prompt: Year }
  MARKET-SHARE: { format: 9.999, entry: free, range: { max: 1 }, prompt: Market share in quarter }
  MARKET-UNITS: { format: Z(5)9, entry: free, prompt: Whole market's units in quarter }
  SOLD: { format: Z(5)9, entry: free, prompt: Units sold in quarter }
  UNITS: { format: Z(6)9 }
  SALES: { format: Z(8)9 }
  GROSS: { format: SZ(8)9 }
  PRE-TAX: { format: SZ(8)9 }
  TAX: { format: SZ(8)9 }
  AFTER-TAX: { format: SZ(8)9 }
  PER-SHARE: { format: SZZZ9.99 }

transactions:
  PRODUCT: { key: PRODUCT, records: products/products.csv, fields: [PRODUCT, PRODUCT-ID, STATUS] }

  MARKET:
    key: MARKET
    records: products/markets.csv
    fields:
      - MARKET
      - { element: PRODUCT, lookup: PRODUCT, cascade: true, list: "${PRODUCT.PRODUCT-ID}" }
      - OVERHEAD
      - TAX-RATE
      - SHARES
      - UNIT-COST
      - UNIT-PRICE

  ESTIMATE:
    key: [MARKET, YEAR]
    records: products/estimates.csv
    fields:
      - { element: PRODUCT, lookup: PRODUCT, cascade: true, list: "${PRODUCT.PRODUCT-ID}", fixed: true }
      - { element: MARKET, lookup: MARKET, cascade: true, filter: "${MARKET.PRODUCT} = ${PRODUCT}" }
      - YEAR
      - { repeat: QUARTERS, min: 4, max: 4, fields: [MARKET-SHARE, MARKET-UNITS] }
      - { element: UNITS, compute: "sum(round(${MARKET-SHARE} * ${MARKET-UNITS}))" }
      - { element: SALES, compute: "${UNITS} * ${MARKET.UNIT-PRICE}" }
      - { element: GROSS, compute: "${SALES} - ${UNITS} * ${MARKET.UNIT-COST}" }
      - { element: PRE-TAX, compute: "${GROSS} - 4 * ${MARKET.OVERHEAD}" }
      - { element: TAX, compute: "${PRE-TAX} * ${MARKET.TAX-RATE}" }
      - { element: AFTER-TAX, compute: "${PRE-TAX} - ${TAX}" }
      - { element: PER-SHARE, compute: "${AFTER-TAX} / ${MARKET.SHARES}" }

  HISTORY: # a record for each year, where the original has one for five
    key: [MARKET, YEAR]
    records: products/histories.csv
    fields:
      - { element: MARKET, lookup: MARKET, cascade: true }
      - YEAR
      - { repeat: QUARTERS, min: 1, max: 4, fields: [SOLD] }
      - { element: UNITS, compute: "sum(${SOLD})" }

listings:
  DATABASE:
    from: MARKET
    by: PRODUCT
    sort: MARKET
    columns:
      - MARKET
      - UNIT-COST
      - UNIT-PRICE
      - { heading: Estimates, value: "count(${ESTIMATE.YEAR})" }
      - { heading: Histories, value: "count(${HISTORY.YEAR})" }
  INCOME:
    title: Income statements
    from: ESTIMATE
    by: YEAR
    sort: MARKET
    columns:
      - MARKET
      - { value: UNITS, total: sum }
      - { value: SALES, total: sum }
      - { value: PRE-TAX, total: sum }
      - { value: AFTER-TAX, total: sum }
      - { value: PER-SHARE, total: mean }
  UNITS SOLD: { from: HISTORY, by: MARKET, across: YEAR, columns: { value: UNITS, total: sum } }

menus:
  Commands:
    DBGET: Show a record
    DBCHANGE: Change a record
    DBDELETE: Delete a record
    DBADD: Add a record
    DBREPORT: Reports
    LEAVE: { label: Quit, do: END }
  Show a record: { P: VIEW PRODUCT, M: VIEW MARKET, E: VIEW ESTIMATE, H: VIEW HISTORY }
  Change a record: { P: CHANGE PRODUCT, M: CHANGE MARKET, E: CHANGE ESTIMATE, H: CHANGE HISTORY }
  Delete a record: { P: DELETE PRODUCT, M: DELETE MARKET, E: DELETE ESTIMATE, H: DELETE HISTORY }
  Add a record: { P: PRODUCT, M: MARKET, E: ESTIMATE, H: HISTORY }
  Reports: { D: DATABASE, I: INCOME, U: UNITS SOLD }
