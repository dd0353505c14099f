# yaml-language-server: $schema=casts.schema.json
# Another design for the stockroom's sale: no review before storing, but the slip number is typed twice.
casts: 1
title: Stockroom sale, redesigned
include: [inventory.yaml]

transactions:
  SALE:
    volume: 20000
    fields:
      - { element: POSTED, compute: today, label: Date }
      - { element: ITEM-CODE, lookup: ITEM }
      - note: ${ITEM-CODE.NAME}, ${ITEM-CODE.DESCRIPTION}
      - { element: CUSTOMER-ID, lookup: CUSTOMER }
      - { element: POSTING, verify: true }
      - QTY
      - { element: AMOUNT, compute: "${QTY} * ${ITEM-CODE.PRICE}", label: Amount }

  ITEM:
    key: ITEM-CODE
    records: inventory/items.csv
    fields:
      [ITEM-CODE, NAME, DESCRIPTION, LOCATION, COST, ON-HAND, { element: PRICE, compute: "${COST} * 1.5" }, REORDER-POINT, REORDER-QTY, EXPIRY, VENDOR-ID]

  CUSTOMER:
    key: CUSTOMER-ID
    records: inventory/customers.csv
    fields: [CUSTOMER-ID, CUSTOMER-NAME]
