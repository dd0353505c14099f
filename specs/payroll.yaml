# yaml-language-server: $schema=casts.schema.json
# The payroll and parts dictionary that the 1981 demonstration of CASTS builds.
casts: 1
title: Payroll and parts

elements:
  PART-NUM:
    number: 000001
    description: Part number
    proponent: INVENTORY
    format: 9(7)
    prompt: What is the part number?
    help: Seven digits, leading zeros included.
  QTY:
    number: 000002
    description: Quantity on hand
    proponent: INVENTORY
    format: 9999
    default: 0000
    prompt: How many are on hand?
    help: Four digits, so fifty is 0050.
  DEPT-NUM:
    number: 000100
    description: Department code
    proponent: PERSONNEL
    format: XXX
    case: upper
    default: AAC
    prompt: Which department?
    help: Its code, of three letters or digits.
  EMP-NUM:
    number: 000101
    description: Employee number
    proponent: PERSONNEL
    format: 9(9)
    prompt: What is the employee number?
    help: Nine digits.
  LAST-NAME:
    number: 000102
    description: The employee's family name
    proponent: PERSONNEL
    format: A(20)
    prompt: What is the employee's last name?
    help: Letters and spaces only. See ?/NAMES.
  FIRST-NAME:
    number: 000103
    description: The employee's given name
    proponent: PERSONNEL
    format: A(10)
    prompt: What is the employee's first name?
    help: Letters and spaces only. See ?/NAMES.
  PAY-RATE:
    number: 000104
    description: Hourly pay, in cents
    proponent: PERSONNEL
    format: Z999
    default: 0350
    prompt: What is the hourly rate, in cents?
    help: Three or four digits, so $4.25 is 425.
  MGR:
    number: 000105
    description: The name of the department's manager
    proponent: PERSONNEL
    format: A(20)
    prompt: Who manages the department?
    help: Letters and spaces only. See ?/NAMES.

transactions:
  EMP-INFO:
    application: PAYROLL-APPL
    fields: [EMP-NUM, LAST-NAME, PAY-RATE, DEPT-NUM]
  DEPT-INFO:
    application: PARTS-APPL
    fields: [DEPT-NUM, MGR, EMP-NUM]
  PARTS-INFO:
    application: PARTS-APPL
    screen: { entry: [1, 19], messages: [20, 23] }
    fields:
      - { element: PART-NUM, label: { text: "PART # :", row: 2, col: 1 }, at: { row: 2, col: 11 } }
      - { element: DEPT-NUM, label: { text: "DEPT # :", row: 4, col: 1 }, at: { row: 4, col: 11 } }
      - { element: QTY, label: { text: "QUANTITY :", row: 6, col: 1 }, at: { row: 6, col: 12 } }

topics:
  NAMES: Leave out apostrophes and hyphens, so O'Brien is OBrien.
