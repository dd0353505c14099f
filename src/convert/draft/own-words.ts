// The few words that an import must write for a participant, where its source implies them and has none of its own.
// A model wrote the translations.
import { filled, type Placeholders } from "../../spec/wording/template.ts";
import type { Draft } from "./draft.ts";
import { type Multilingual, OWN } from "./translations.ts";

const LANGUAGES = ["en", "fr", "es", "pt", "ar"] as const;

const WORDS = {
  yes: ["Yes", "Oui", "Sí", "Sim", "نعم"],
  no: ["No", "Non", "No", "Não", "لا"],
  true: ["True", "Vrai", "Verdadero", "Verdadeiro", "صحيح"],
  false: ["False", "Faux", "Falso", "Falso", "خطأ"],
  forms: ["Study forms", "Formulaires de l'étude", "Formularios del estudio", "Formulários do estudo", "نماذج الدراسة"],
  other: ["Other", "Autre", "Otro", "Outro", "أخرى"],
  "specify-other": [
    "Specify other.",
    "Autre : précisez.",
    "Otro: especifique.",
    "Outro: especifique.",
    "أخرى: يرجى التحديد.",
  ],
  "rank-all": [
    "Put all of the choices in order.",
    "Classez tous les choix.",
    "Ordene todas las opciones.",
    "Ordene todas as opções.",
    "رتّب جميع الخيارات.",
  ],
  "rank-taken": [
    "That rank is given already; choose another.",
    "Ce rang est déjà attribué ; choisissez-en un autre.",
    "Ese puesto ya está asignado; elija otro.",
    "Essa posição já foi atribuída; escolha outra.",
    "هذا الترتيب مستخدم بالفعل؛ اختر غيره.",
  ],
  "in-steps": [
    "Count from {start} in steps of {step}.",
    "Comptez à partir de {start} par pas de {step}.",
    "Cuente desde {start} en pasos de {step}.",
    "Conte a partir de {start} em passos de {step}.",
    "ابدأ من {start} بخطوات مقدارها {step}.",
  ],
  "most-words": [
    "Write at most {count} words.",
    "Nombre maximal de mots : {count}.",
    "Número máximo de palabras: {count}.",
    "Número máximo de palavras: {count}.",
    "الحد الأقصى لعدد الكلمات: {count}.",
  ],
  "most-chosen": [
    "Choose at most {count}.",
    "Choisissez-en {count} au plus.",
    "Elija {count} como máximo.",
    "Escolha no máximo {count}.",
    "اختر {count} على الأكثر.",
  ],
  alone: [
    "Choose {choices} alone, or not at all.",
    "{choices} ne peut pas être choisi avec une autre réponse.",
    "{choices} no se puede elegir junto con otra respuesta.",
    "{choices} não pode ser escolhido com outra resposta.",
    "لا يمكن اختيار {choices} مع إجابة أخرى.",
  ],
  "at-least": ["at least {bound}", "au moins {bound}", "al menos {bound}", "no mínimo {bound}", "{bound} على الأقل"],
  "at-most": ["at most {bound}", "au plus {bound}", "como máximo {bound}", "no máximo {bound}", "{bound} على الأكثر"],
  exactly: ["exactly {bound}", "exactement {bound}", "exactamente {bound}", "exatamente {bound}", "{bound} بالضبط"],
  "less-than": ["less than {bound}", "moins de {bound}", "menos de {bound}", "menos de {bound}", "أقل من {bound}"],
  "more-than": ["more than {bound}", "plus de {bound}", "más de {bound}", "mais de {bound}", "أكثر من {bound}"],
  on: ["on {bound}", "le {bound}", "el {bound}", "em {bound}", "في {bound}"],
  before: ["before {bound}", "avant le {bound}", "anterior al {bound}", "anterior a {bound}", "قبل {bound}"],
  after: ["after {bound}", "après le {bound}", "posterior al {bound}", "posterior a {bound}", "بعد {bound}"],
  "no-later": [
    "no later than {bound}",
    "au plus tard le {bound}",
    "a más tardar el {bound}",
    "no máximo {bound}",
    "{bound} أو قبله",
  ],
  "no-earlier": [
    "no earlier than {bound}",
    "au plus tôt le {bound}",
    "como pronto el {bound}",
    "no mínimo {bound}",
    "{bound} أو بعده",
  ],
  and: ["{first} and {second}", "{first} et {second}", "{first} y {second}", "{first} e {second}", "{first} و{second}"],
  "must-be": [
    "It must be {limits}.",
    "La valeur doit être {limits}.",
    "El valor debe ser {limits}.",
    "O valor deve ser {limits}.",
    "يجب أن تكون القيمة {limits}.",
  ],
  "should-be": [
    "It is expected to be {limits}.",
    "La valeur attendue est {limits}.",
    "Se espera que el valor sea {limits}.",
    "Espera-se que o valor seja {limits}.",
    "من المتوقع أن تكون القيمة {limits}.",
  ],
  characters: [
    "Enter {limits} characters.",
    "Saisissez {limits} caractères.",
    "Escriba {limits} caracteres.",
    "Digite {limits} caracteres.",
    "يجب أن يكون عدد الأحرف {limits}.",
  ],
  "minutes-seconds": [
    "Enter minutes and seconds, like {example}.",
    "Saisissez les minutes et les secondes, par exemple {example}.",
    "Escriba los minutos y los segundos, por ejemplo {example}.",
    "Digite os minutos e os segundos, por exemplo {example}.",
    "أدخل الدقائق والثواني، مثل {example}.",
  ],
  letters: [
    "Enter letters only.",
    "Saisissez uniquement des lettres de A à Z.",
    "Escriba solo letras de la A a la Z.",
    "Digite apenas letras de A a Z.",
    "أدخل أحرفًا لاتينية فقط.",
  ],
  phone: [
    "Enter ten digits, like {example}.",
    "Saisissez dix chiffres, par exemple {example}.",
    "Escriba diez dígitos, por ejemplo {example}.",
    "Digite dez dígitos, por exemplo {example}.",
    "أدخل عشرة أرقام، مثل {example}.",
  ],
  "zip-code": [
    "Enter five digits, or nine as in {example}.",
    "Saisissez cinq chiffres, ou neuf comme dans {example}.",
    "Escriba cinco dígitos, o nueve como en {example}.",
    "Digite cinco dígitos, ou nove como em {example}.",
    "أدخل خمسة أرقام، أو تسعة كما في {example}.",
  ],
  "postal-code": [
    "Enter a postal code, like {example}.",
    "Saisissez un code postal, par exemple {example}.",
    "Escriba un código postal, por ejemplo {example}.",
    "Digite um código postal, por exemplo {example}.",
    "أدخل رمزًا بريديًا، مثل {example}.",
  ],
  "record-number": [
    "Enter letters, digits, hyphens or underscores.",
    "Saisissez des lettres, des chiffres, des tirets ou des tirets bas.",
    "Escriba letras, dígitos, guiones o guiones bajos.",
    "Digite letras, dígitos, hifens ou sublinhados.",
    "أدخل أحرفًا لاتينية أو أرقامًا أو شرطات أو شرطات سفلية.",
  ],
  "four-to-nine": [
    "Enter four to nine digits.",
    "Saisissez de quatre à neuf chiffres.",
    "Escriba de cuatro a nueve dígitos.",
    "Digite de quatro a nove dígitos.",
    "أدخل من أربعة إلى تسعة أرقام.",
  ],
} as const satisfies Record<string, { length: (typeof LANGUAGES)["length"] }>;

export type OwnWord = keyof typeof WORDS;

function wordIn(tag: string | undefined, code: OwnWord): string | undefined {
  return WORDS[code][LANGUAGES.findIndex((known) => known === tag?.split("-")[0])];
}

/** In that language or, failing that, in English. */
export function ownWords(language: string | undefined, code: OwnWord, values?: Placeholders): string {
  return filled(wordIn(language, code) ?? WORDS[code][0], values);
}

/** In each of the draft's languages that has them. */
export function ownWordsInAll({ languages }: Draft, code: OwnWord, values?: Placeholders): Multilingual {
  const [own, ...others] = languages.map(({ tag }) => tag);
  const translated = others
    .filter((tag) => wordIn(tag, code))
    .map((tag) => [tag, ownWords(tag, code, values)] as const);
  return new Map([[OWN, ownWords(own, code, values)], ...translated]);
}
