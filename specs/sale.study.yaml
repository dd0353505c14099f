# Is a review before storing as safe as typing the slip number twice, and which is quicker?
casts-study: 1
title: Posting stockroom sales
design: between
variants:
  A: { spec: inventory.yaml, mode: screen }
  B: { spec: sale-form.yaml, mode: form }
tasks:
  - transaction: SALE
    source: inventory/sale-slips.csv
    practice: 1
    instructions: Post this sale.
questionnaire: sus
