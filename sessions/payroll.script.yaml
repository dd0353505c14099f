casts-script: 1
spec: specs/payroll.yaml
cases:
  - name: A quantity needs all four digits
    transaction: PARTS-INFO
    steps:
      - 1234567
      - { type: "", value: AAC }
      - { type: 50, refused: numeric }
      - { type: 0050, record: 1234567AAC0050 }

  - name: A file's bad line is refused, and the next is stored
    mode: batch
    transaction: PARTS-INFO
    steps:
      - { type: 12345X7AAC0050, refused: { PART-NUM: numeric }, stored: false }
      - { type: 1234567AAC0050, stored: { QTY: 0050 } }
