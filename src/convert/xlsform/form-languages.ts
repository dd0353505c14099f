// An XLSForm's languages, from the headings of its columns, such as `label::Français (fr)`.
import { Refusal } from "../../common/refusal.ts";
import { listed } from "../../common/text/words.ts";
import { findLanguage, type Language, languageName, USUAL_LANGUAGE } from "../../spec/languages/languages.ts";
import { guessLanguage, hasOwnName, plainName, privateTag, readLanguageName } from "../draft/language-tags.ts";
import type { HeadedRow } from "../import/headed-rows.ts";
import type { Source } from "../import/source.ts";

export const TEXT_COLUMN = /^(label|hint|guidance_hint|constraint_message|required_message|form_title)(?:::(.+))?$/s;
/** What pyxform calls the language of the columns that name none. */
const UNNAMED = "default";
const MOST_LANGUAGES = 200;

export interface FormLanguage extends Language {
  /** As the form's headings have it. Its worksheets may spell it differently. */
  readonly spellings: string[];
}

export class FormLanguages {
  /** The spec's own is the first. A form that names none, and whose words do not tell, has none. */
  readonly all: FormLanguage[] = [];
  /** The form's own default, which is also that of the columns that name no language. */
  readonly usual?: FormLanguage;
  /** That of the columns that name no language, if it was told from their words. */
  readonly guessed?: FormLanguage;
  private readonly bySpelling = new Map<string, FormLanguage>();

  /** @throws Refusal if it lacks the language that is asked for. */
  constructor(
    source: Source,
    survey: readonly HeadedRow[],
    choices: readonly HeadedRow[],
    setting: string | undefined,
  ) {
    const rows = [...survey, ...choices];
    const headings = new Set(
      rows.flatMap(({ cells }) => [...cells.keys()].filter((name) => !isBlank(cells.get(name)))),
    );
    const spellings = new Set([...headings].flatMap((heading) => TEXT_COLUMN.exec(heading)?.[2] ?? []));
    if (spellings.size > MOST_LANGUAGES)
      throw new Refusal("cannot-import", `${source.name} has more than ${MOST_LANGUAGES} languages.`);
    for (const spelling of spellings) this.add(spelling, rows);

    const named = setting?.toLowerCase() === UNNAMED ? undefined : setting;
    const labels = survey.flatMap(({ cells }) => cells.get("label") ?? []);
    const hasOwnColumn = this.all.every(
      ({ spellings: [spelling] }) => labels.length * 2 > labelCount(survey, spelling),
    );
    this.usual = named === undefined ? undefined : this.find(named);
    if (!this.usual && hasOwnColumn) {
      const guess = named === undefined ? guessLanguage(labels) : undefined;
      const isAlone = this.all.length === 0 && named === undefined;
      const tag =
        guess ??
        (isAlone || this.find(USUAL_LANGUAGE)?.spellings.some((own) => labelCount(survey, own))
          ? undefined
          : USUAL_LANGUAGE);
      if (!isAlone || (guess ?? USUAL_LANGUAGE) !== USUAL_LANGUAGE)
        this.usual = this.add(named ?? tag ?? UNNAMED, rows, true);
      if (guess !== undefined && guess !== USUAL_LANGUAGE) this.guessed = this.usual;
    }
    this.usual ??= this.all[0];

    const asked = source.language === undefined ? this.usual : this.find(source.language);
    if (source.language !== undefined && !asked) {
      const known = listed(
        this.all.flatMap(({ spellings: [spelling] }) => spelling ?? []),
        "and",
      );
      throw new Refusal(
        "bad-option",
        `${source.name} has no language "${source.language}"; it has ${known || "only one, with no name"}.`,
      );
    }
    this.all.sort((a, b) => Number(b === asked) - Number(a === asked));
  }

  /** By its heading, its name or its code. */
  find(wanted: string): FormLanguage | undefined {
    const key = plainName(wanted);
    const spelled =
      this.all.find(({ tag }) => tag === wanted) ??
      this.bySpelling.get(wanted) ??
      this.all.find(({ spellings }) => spellings.some((own) => plainName(own) === key)) ??
      this.all.find(({ spellings }) => spellings.some((own) => own.split(/[()]/).map(plainName).includes(key)));
    const found = spelled ?? findLanguage(this.all, readLanguageName(wanted).tag ?? wanted);
    return this.all.find((language) => language === found);
  }

  /** With `isUnnamed`, it is the language of the columns that name none. */
  private add(spelling: string, rows: readonly HeadedRow[], isUnnamed = false): FormLanguage {
    const { name, tag } = readLanguageName(spelling);
    const alike = this.all.filter((other) =>
      tag === undefined ? plainName(other.name) === plainName(name) : other.tag === tag,
    );
    // Two spellings are one language, unless they give a row two labels.
    const own = isUnnamed ? "label" : `label::${spelling}`;
    const same = alike.find(({ spellings }) =>
      rows.every(({ cells }) =>
        spellings.every(
          (other) => !cells.has(own) || (cells.get(`label::${other}`) ?? cells.get(own)) === cells.get(own),
        ),
      ),
    );
    const isPlain = tag !== undefined && alike.length === 0;
    const language = same ?? {
      tag: isPlain ? tag : this.freeTag(tag),
      name:
        isPlain && (isMajor(tag, name) || plainName(name) === plainName(tag))
          ? languageName(tag)
          : name.replace(/^./u, (first) => first.toUpperCase()),
      spellings: [],
    };
    if (!same) this.all.push(language);
    language.spellings.push(spelling);
    if (!isUnnamed) this.bySpelling.set(spelling, language);
    return language;
  }

  /** A second kind of one language takes a private region, so that it keeps that language's direction and wording. */
  private freeTag(taken: string | undefined): string {
    const regional = taken && !taken.includes("-") ? [..."MNPQRSTVWXYZ"].map((letter) => `${taken}-Q${letter}`) : [];
    const all = [...regional, ...Array.from({ length: this.all.length + 1 }, (_, index) => privateTag(index))];
    return all.find((tag) => this.all.every((other) => other.tag !== tag)) ?? "";
  }
}

/** pyxform writes `-` for a text that a language lacks, and the Community Health Toolkit writes `NO_LABEL`. */
export function isBlank(cell: string | undefined): boolean {
  return cell === undefined || cell === "-" || cell === "NO_LABEL";
}

function labelCount(rows: readonly HeadedRow[], spelling: string | undefined): number {
  return rows.filter(({ cells }) => cells.has(`label::${spelling}`)).length;
}

/** Such a language is listed as its readers call it. For the others, and for a dialect, the author knows best. */
function isMajor(tag: string, name: string): boolean {
  return /^[a-z]{2}(?:-|$)/.test(tag) && hasOwnName(tag) && /^[\p{L}\p{M}]+$/u.test(name);
}
