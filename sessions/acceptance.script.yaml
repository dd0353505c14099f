casts-script: 1
spec: specs/acceptance.yaml
name: Defaults and the constant stand at their places in the record
steps:
  - { type: TRANS 1, next: ELEM 1 }
  - { type: A1C, refused: alphabetic, shows: ERROR ELEM 1 }
  - { type: "?", shows: HELP ELEM 1 }
  - ""
  - { type: "", record: "QES  -22.2  ZZZ" }
