casts-script: 1
spec: specs/books.yaml
name: An order needs an author and a true ISBN
transaction: ORDER
steps:
  - { type: "", refused: required }
  - Okafor, N.
  - { type: "", next: TITLE, why: no second author }
  - Tidal power
  - { type: 999, refused: unknown }
  - { type: 630, next: ISBN }
  - { type: 0-306-40615-3, refused: check-digit }
  - { type: 0-306-40615-2, value: "0306406152", next: REQUESTER }
