# yaml-language-server: $schema=casts.schema.json
# Staff claim travel costs, and say where the money should go.
# The checks forgive what people really type, and catch the slips that cost money.
casts: 1
title: Expense claims

elements:
  STAFF-NUMBER:
    description: The claimant's number, whose last digit checks the others
    format: 9(6)
    ignore: " -"                    # 104 231 and 104-231 are both fine
    checkDigit: damm                # catches any one wrong digit, and any two neighbours swapped
    prompt: What is your staff number?
    error: It is on the back of your pass. For this trial, use 104231.
    help: Six digits, under the barcode on your pass. For this trial, use 104231.
  SPENT-ON:
    description: The day on the receipt
    date: DD/MM/YYYY
    range: { min: 2020-01-01 }
    prompt: What is the date on the receipt?
    help: Day, month and year, like 27/03/2026.
  CATEGORY:
    description: What the money was spent on
    format: A
    case: upper
    values: { T: Train or bus, F: Flight, H: Hotel, M: Meal, O: Other }
    prompt: |
      What was it for?
      T train or bus, F flight, H hotel, M meal, O other
    help: Go by the largest item on the receipt.
  AMOUNT:
    description: The total paid, with tax
    format: "Z,ZZ9.99"
    entry: free                     # 18, 18.5 and 1,200.00 are all read as meant
    range: { min: 0.01, max: 2500 }
    prompt: How much did you pay?
    help: The total, with tax and tip. Claims over 2500 go to your manager instead.
  CURRENCY:
    description: The currency of the amount
    format: AAA
    case: upper
    values: { EUR: euro, GBP: pound sterling, USD: US dollar, NOK: Norwegian krone }
    default: EUR
    prompt: In which currency?
    help: The one printed on the receipt.
  NOTE:
    description: Anything that the approver should know
    length: 30
    prompt: Anything to add? (optional)
    help: Up to 30 characters, such as the name of the client.
  KIND:
    description: Tells claims from other records in the ledger
    format: XX
    constant: true                  # stored, but never asked
    default: EX

  IBAN:
    description: The account that claims are paid into
    length: 34
    case: upper
    ignore: " "
    checkDigit: iban
    prompt: What is the account's IBAN?
    error: For this trial, use GB82 WEST 1234 5698 7654 32.
    help: It is on your bank statement. For this trial, use GB82 WEST 1234 5698 7654 32.
  EMAIL:
    description: Where the payment notice goes
    length: 50
    pattern: '[^@\s]+@[^@\s]+\.[^@\s]+'
    prompt: Where should we send the payment notice?
    error: Enter an email address, like name@example.org.
    help: Any email address that you read.
  PIN:
    description: Confirms a change of account
    format: 9(4)
    secret: true                    # masked on the screen; only its length is logged
    prompt: Enter your PIN to confirm
    help: For this trial, any four digits.

transactions:
  CLAIM:
    application: EXPENSES
    screen:                         # for the screen and block modes
      style: { labels: { color: cyan } }
      text:
        - { text: " NEW EXPENSE CLAIM ", row: 2, col: 4, emphasis: reverse }
        - { text: "Receipt", row: 7, col: 4, emphasis: bold }
        - { text: "T train or bus, F flight, H hotel, M meal, O other", row: 11, col: 25 }
    fields:
      - { element: KIND, label: Kind, at: { row: 2, col: 73 } }
      - { element: STAFF-NUMBER, label: { text: Staff number, col: 4 }, at: { row: 5, col: 21 } }
      - { element: SPENT-ON, label: { text: Date, col: 4 }, at: { row: 9, col: 21 } }
      - { element: CATEGORY, label: { text: Category, col: 4 }, at: { row: 11, col: 21 } }
      - { element: AMOUNT, label: { text: Amount, col: 4 }, at: { row: 13, col: 21 } }
      - { element: CURRENCY, label: Currency, at: { row: 13, col: 43 } }
      - { element: NOTE, label: { text: Note (optional), col: 4 }, at: { row: 15, col: 21 } }
  BANK-DETAILS:                     # with no screen given, one is laid out for it
    form: page-per-question
    application: EXPENSES
    fields: [STAFF-NUMBER, IBAN, EMAIL, PIN]

topics:
  RECEIPTS: |
    Enter one claim for each receipt.
    Meals on a hotel bill count as H.
