casts-script: 1
spec: specs/funds.yaml
name: A direct account has no labor
transaction: ACCOUNT
steps:
  - { type: R1001, refused: duplicate }
  - Z9001
  - O
  - F1
  - Wind tunnel
  - { field: FOR-TRAVEL, type: 1200, next: FOR-SUPPLIES }
  - 300.5
  - { type: "", stored: { FOR-LABOR: "", AUTHORISED: 1500.50 } }
