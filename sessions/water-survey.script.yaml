casts-script: 1
spec: specs/water-survey.yaml
cases:
  - name: A household with one child, and more litres than the slider has
    transaction: survey
    steps:
      - 27/03/2024
      - harbour
      - well
      - boil
      - { type: 250, refused: range }
      - 20
      - yes
      - Ana
      - { type: 30/02/2020, refused: date }
      - 01/02/2020
      - never
      - { type: "", next: taste }
      - good
      - poor
      - 4
      - quality,cost,distance
      - { type: "", stored: { litres: 20, name(1): Ana, wishes: "quality,cost,distance" } }
