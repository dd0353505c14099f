casts-script: 1
spec: specs/sale-form.yaml
name: The slip number must be the same twice
transaction: SALE
steps:
  - 10010
  - RADIO
  - 480172
  - { field: POSTING (again), type: 480127, refused: verify, next: POSTING }
  - 480172
  - 480172
  - { type: 2, stored: { POSTING: 480172, AMOUNT: 15.42 } }
