export const SHOP = `
casts: 1
title: Shop
elements:
  CODE: { format: 999, prompt: Item code }
  NAME: { length: 10, required: true, prompt: Name }
  NOTE: { length: 8, prompt: Note }
  PRICE: { format: Z9.99, entry: free, prompt: Price }
  STOCK: { format: ZZ9, prompt: Stock }
  WORTH: { format: ZZZZ9.99 }
  QTY: { format: ZZ9, prompt: Quantity }
  REASON: { length: 10, required: true, prompt: Why so many? }
  AMOUNT: { format: ZZ9.99 }
  NUMBER: { format: 9999 }
  LAND: { format: AA, values: { NO: Norway, SE: Sweden }, prefix: true, prompt: Country }
  TOWN: { length: 6, values: { NO-OSL: Oslo, NO-TRD: Trondheim, SE-STO: Stockholm }, prefix: true, prompt: Town }
  EXTRAS: { values: { G: Gift, X: Express }, case: upper, multiple: true, required: false, prompt: Extras }
  PIN: { format: 9999, secret: true, verify: true, prompt: PIN }
  FROM: { format: 99, prompt: From }
  TO: { format: 99, prompt: To }
transactions:
  ITEM:
    key: CODE
    records: items.csv
    fields:
      - CODE
      - NAME
      - NOTE
      - PRICE
      - { element: STOCK, fixed: true }
      - { element: WORTH, compute: "\${PRICE} * \${STOCK}" }
  SALE:
    fields:
      - { element: CODE, lookup: ITEM }
      - { note: "\${CODE.NAME} at \${CODE.PRICE}", when: "not blank(\${CODE})" }
      - QTY
      - { element: REASON, when: "\${QTY} > 10" }
      - { element: AMOUNT, compute: "\${QTY} * \${CODE.PRICE}" }
    rules:
      - { name: stock, check: "\${QTY} <= \${CODE.STOCK}", message: "Only \${CODE.STOCK} left." }
      - { name: dear, check: "\${AMOUNT} < 100", message: That is a lot., severity: warning }
    effects:
      - { set: CODE.STOCK, to: "\${CODE.STOCK} - \${QTY}" }
  BASKET:
    key: NUMBER
    confirm: true
    fields:
      - { element: NUMBER, counter: true }
      - repeat: LINES
        min: 1
        max: 3
        fields: [{ element: CODE, lookup: ITEM, cascade: true }, QTY]
      - { element: AMOUNT, compute: "sum(\${QTY} * \${CODE.PRICE})" }
    rules:
      - { check: "\${QTY} > 0" }
    effects:
      - { set: CODE.STOCK, to: "\${CODE.STOCK} - \${QTY}" }
  SHIP:
    fields: [LAND, { element: TOWN, filter: "left(\${TOWN}, 2) = \${LAND}" }, EXTRAS]
  SIGN: { fields: [PIN] }
  SPAN:
    fields: [FROM, { element: TO, default: "\${FROM} + 1" }]
    rules:
      - { check: "\${FROM} <= \${TO}", at: FROM, message: Backwards. }
listings:
  SALES:
    from: SALE
    by: CODE.NAME
    sort: QTY desc
    columns: [{ value: QTY, total: mean }, { value: AMOUNT, total: sum }]
  SIZES: { from: SALE, by: CODE, across: QTY }
`;

export const SHOP_FILES = {
  "items.csv": "CODE,NAME,NOTE,PRICE,STOCK\n001,Nail,thin,0.15,500\n2,Saw,,25,20\n3,Safe,,99,50\n",
};
