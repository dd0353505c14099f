# yaml-language-server: $schema=casts.schema.json
# A web form with pages, most of the controls, markup and a repeat, in three languages. A model wrote the translations.
casts: 1
title: Household water survey
languages: [en, fr, ar]
markup: true
ignoreWarnings: [no-description, no-help]
translations:
  fr: { title: Enquête sur l’eau des ménages }
  ar: { title: مسح مياه الأسر }

lists:
  districts:
    columns: [name, label, label_fr, label_ar]
    rows:
      - [centre, Town centre, Centre-ville, وسط المدينة]
      - [harbour, Harbour, Port, الميناء]
      - [hill, Upper hill, Haute colline, أعلى التل]
      - [market, Old market, Vieux marché, السوق القديم]
      - [river, Riverside, Bord de la rivière, ضفة النهر]
      - [station, Station, Gare, المحطة]
    translations: { fr: { label: label_fr }, ar: { label: label_ar } }

elements:
  visited:
    prompt: Date of the visit
    date: DD/MM/YYYY
    control: picker
    translations: { fr: { prompt: Date de la visite }, ar: { prompt: تاريخ الزيارة } }
  district:
    prompt: Which district is the home in?
    choices: districts
    control: search
    translations:
      fr: { prompt: Dans quel quartier se trouve le logement ? }
      ar: { prompt: في أي حي يقع المنزل؟ }

  source:
    prompt: What is your **main** source of drinking water?
    type: text
    values: { tap: Tap, well: Well, truck: Water truck }
    control: radios
    translations:
      fr:
        prompt: Quelle est votre **principale** source d’eau potable ?
        values: { tap: Robinet, well: Puits, truck: Camion-citerne }
      ar:
        prompt: ما هو مصدرك **الرئيسي** لمياه الشرب؟
        values: { tap: صنبور, well: بئر, truck: صهريج مياه }
  treatment:
    prompt: How do you make it safer to drink?
    hint: Select _all_ that apply, or none.
    type: text
    required: false
    values: { boil: Boil it, filter: Filter it, chlorine: Add chlorine }
    multiple: true
    control: checkboxes
    translations:
      fr:
        prompt: Comment la rendez-vous plus sûre à boire ?
        hint: Cochez _toutes_ les réponses qui conviennent, ou aucune.
        values: { boil: En la faisant bouillir, filter: En la filtrant, chlorine: En ajoutant du chlore }
      ar:
        prompt: كيف تجعلها أكثر أمانًا للشرب؟
        hint: اختر **كل** ما ينطبق، أو لا تختر شيئًا.
        values: { boil: بالغلي, filter: بالترشيح, chlorine: بإضافة الكلور }
  litres:
    prompt: How many litres does the household use a day?
    type: integer
    range: { min: 0, max: 200 }
    control: slider
    step: 10
    translations:
      fr: { prompt: Combien de litres le ménage utilise-t-il par jour ? }
      ar: { prompt: كم لترًا تستهلك الأسرة في اليوم؟ }

  name:
    prompt: What is the child’s first name?
    type: text
    length: 30
    required: true
    translations: { fr: { prompt: Quel est le prénom de l’enfant ? }, ar: { prompt: ما الاسم الأول للطفل؟ } }
  born:
    prompt: When was ${name} born?
    date: DD/MM/YYYY
    control: date-parts
    translations:
      fr: { prompt: "Quelle est la date de naissance de ${name} ?" }
      ar: { prompt: "ما تاريخ ميلاد ${name}؟" }
  fetches:
    prompt: How often does ${name} fetch water?
    type: text
    values: { never: Never, weekly: Every week, daily: Every day }
    control: dropdown
    translations:
      fr:
        prompt: À quelle fréquence ${name} va chercher de l’eau ?
        values: { never: Jamais, weekly: Chaque semaine, daily: Chaque jour }
      ar:
        prompt: كم مرة يجلب ${name} الماء؟
        values: { never: أبدًا, weekly: كل أسبوع, daily: كل يوم }

  taste:
    prompt: Its taste
    type: text
    values: { poor: Poor, fair: Fair, good: Good }
    control: matrix
    translations:
      fr: { prompt: Son goût, values: { poor: Mauvais, fair: Moyen, good: Bon } }
      ar: { prompt: طعمها, values: { poor: سيئ, fair: متوسط, good: جيد } }
  price:
    prompt: Its price
    type: text
    values: { poor: Poor, fair: Fair, good: Good }
    control: matrix
    translations:
      fr: { prompt: Son prix, values: { poor: Mauvais, fair: Moyen, good: Bon } }
      ar: { prompt: سعرها, values: { poor: سيئ, fair: متوسط, good: جيد } }
  trust:
    prompt: How far do you trust the water?
    type: integer
    range: { min: 1, max: 5 }
    control: scale
    sliderLabels: [Not at all, Fully]
    translations:
      fr: { prompt: À quel point avez-vous confiance en cette eau ?, sliderLabels: [Pas du tout, Tout à fait] }
      ar: { prompt: ما مدى ثقتك بالمياه؟, sliderLabels: [لا أثق إطلاقًا, أثق تمامًا] }
  wishes:
    prompt: What should be improved first?
    type: text
    values: { cost: Cost, distance: Distance, quality: Quality }
    multiple: true
    ranked: true
    control: ranking
    translations:
      fr:
        prompt: Que faut-il améliorer en premier ?
        values: { cost: Le coût, distance: La distance, quality: La qualité }
      ar:
        prompt: ما الذي يجب تحسينه أولًا؟
        values: { cost: التكلفة, distance: المسافة, quality: الجودة }
  remarks:
    prompt: Is there anything else?
    type: text
    length: 300
    control: long-text
    translations: { fr: { prompt: Autre chose à ajouter ? }, ar: { prompt: هل هناك أي شيء آخر؟ } }

transactions:
  survey:
    form: page-per-section
    fields:
      - section: visit
        heading: The visit
        translations: { fr: { heading: La visite }, ar: { heading: الزيارة } }
        fields: [visited, district]
      - section: water
        heading: Your water
        translations: { fr: { heading: Votre eau }, ar: { heading: مياهكم } }
        fields:
          - source
          - treatment
          - litres
          - note: Check this with them, as **${litres} litres** a day is very little.
            when: ${litres} < 30
            translations:
              fr: { note: "Vérifiez avec eux, car **${litres} litres** par jour, c’est très peu." }
              ar: { note: "تحقق معهم، فإن **${litres} لتر** في اليوم كمية قليلة جدًا." }
      - section: child
        heading: Child
        repeats: true
        add: Is there a child to add?
        max: 12
        translations:
          fr: { heading: Enfant, add: Y a-t-il un enfant à ajouter ? }
          ar: { heading: طفل, add: هل هناك طفل لإضافته؟ }
        fields: [name, born, fetches]
      - section: opinion
        heading: What you think of the water
        translations: { fr: { heading: Votre avis sur l’eau }, ar: { heading: رأيك في المياه } }
        fields: [taste, price, trust, wishes, remarks]
