casts-script: 1
spec: specs/products.yaml
name: A product is added through the menus, with its status by name
steps:
  - { type: DBADD, in: Add a record }
  - { type: P, in: PRODUCT }
  - { type: newlub, refused: duplicate }
  - coldwax
  - 10000099
  - { type: tri, stored: { PRODUCT: COLDWAX, STATUS: "02" } }
