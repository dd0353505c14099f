casts-script: 1
spec: specs/expenses.yaml
cases:
  - name: A meal, with two digits of the staff number swapped
    transaction: CLAIM
    steps:
      - { type: 104213, refused: check-digit }
      - { type: 104 231, next: SPENT-ON }
      - { type: 31/02/2026, refused: date }
      - 27/03/2026
      - { field: CATEGORY, type: m, value: M }
      - { type: 2500.01, refused: range }
      - 18.5
      - { field: CURRENCY, type: "", value: EUR }
      - { type: "", stored: { STAFF-NUMBER: 104231, SPENT-ON: 2026-03-27, AMOUNT: 18.50, KIND: EX } }

  - name: A form marks every mistake at once
    mode: form
    transaction: BANK-DETAILS
    steps:
      - fill: { STAFF-NUMBER: 104231, IBAN: GB82 WEST 1234 5698 7654 23, EMAIL: nobody, PIN: 1234 }
        store: true
        refused: { IBAN: check-digit, EMAIL: pattern }
      - fill: { IBAN: GB82 WEST 1234 5698 7654 32, EMAIL: name@example.org }
        store: true
        stored: { IBAN: GB82WEST12345698765432 }
