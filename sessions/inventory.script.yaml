casts-script: 1
spec: specs/inventory.yaml
name: A sale lowers the stock, and one of more than is left is warned of
steps:
  - ET
  - { type: SA, in: SALE }
  - { type: 20041, refused: unknown }
  - { type: 20040, shows: 6 on hand }
  - radio
  - A1
  - { type: 2, next: (confirmation) }
  - { type: Y, stored: { CUSTOMER-ID: RADIO, AMOUNT: 41.20 } }
  - { type: 20040, shows: 4 on hand }
  - SURG
  - A2
  - { type: 5, refused: warning }
  - { type: 5, next: (confirmation), why: the same answer again overrides it }
  - { type: N, stored: false }
