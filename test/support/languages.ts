/** A form in English, French and Arabic. The Arabic is unfinished. */
export const CLINIC = `
casts: 1
title: Clinic visit
markup: true
languages: [en, fr, ar]
translations:
  fr: { title: Visite à la clinique }
  ar: { title: زيارة العيادة }
lists:
  towns:
    columns: [name, label, french]
    rows: [[n, North town, Ville du nord], [s, South town, ""]]
    translations: { fr: { label: french } }
elements:
  name:
    prompt: What is your **name**?
    type: text
    required: true
    translations: { fr: { prompt: "Quel est votre **nom** ?" }, ar: { prompt: ما اسمك؟ } }
  smokes:
    prompt: Does \${name} smoke?
    type: text
    values: { y: Yes, n: No }
    translations:
      fr: { prompt: "\${name} fume ?", values: { y: Oui, n: Non } }
      ar: { prompt: "هل يدخن \${name}؟", values: { y: نعم, n: لا } }
  town: { prompt: Which town?, choices: towns, translations: { fr: { prompt: Quelle ville ? } } }
  age: { prompt: How old?, type: integer, translations: { fr: { prompt: Quel âge ? } } }
transactions:
  visit:
    form: page-per-section
    fields:
      - section: person
        heading: About you
        translations: { fr: { heading: Vous }, ar: { heading: معلوماتك } }
        fields: [name, smokes, town]
      - section: child
        heading: Child
        repeats: true
        translations: { fr: { heading: Enfant } }
        fields:
          - element: age
            check: \${age} < 18
            message: A child is under 18.
            translations: { fr: { message: Un enfant a moins de 18 ans. } }
`;
