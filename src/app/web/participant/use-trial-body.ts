import { useEffect, useState } from "preact/hooks";
import { errorMessage, Refusal } from "../../../common/refusal.ts";
import { type PageCode, pageWord, type PageWording } from "../../../spec/wording/page-words.ts";
import { refusalIn } from "../../../spec/wording/refusal-words.ts";
import type { Placeholders } from "../../../spec/wording/template.ts";
import type { PageWordsBody, TrialBody } from "../../server/api-types.ts";
import { type Fetched, request, useFetched } from "../common/api.ts";
import { useLanguage } from "./language-picker.tsx";
import { type TrialAddress, trialUrl } from "./trial-address.ts";

interface FetchedTrial extends Fetched<TrialBody> {
  readonly words?: PageWording;
  /** The link names a language, and its words have not come yet. */
  readonly awaitsWords: boolean;
  readonly say: (code: PageCode, values?: Placeholders) => string;
  readonly explain: (error: unknown) => string;
}

/** For a link that is refused, and so has no spec to give it words. */
export function useShippedWords(language: string | undefined): PageWordsBody | undefined {
  const [shipped, setShipped] = useState<PageWordsBody>();
  useEffect(() => {
    if (language)
      request<PageWordsBody>(`/api/words/${encodeURIComponent(language)}`).then(setShipped, () => setShipped({}));
  }, [language]);
  return shipped;
}

/** What a trial's link opens, and the words of the pages that come before its session. */
export function useTrialBody(address: TrialAddress): FetchedTrial {
  const { body, refusal } = useFetched<TrialBody>(trialUrl(address, "", { language: address.language }));
  const shipped = useShippedWords(refusal && address.language);
  const { language, direction, words } = body ?? shipped ?? {};
  useLanguage(language, direction);
  return {
    body,
    refusal,
    words,
    awaitsWords: address.language !== undefined && !body && !shipped,
    say: (code, values) => pageWord(words, code, values),
    explain: (error) => explained(words, error),
  };
}

export function explained(words: PageWording | undefined, error: unknown): string {
  if (!(error instanceof Refusal)) return errorMessage(error);
  return error.code === "offline" ? pageWord(words, "unreachable") : refusalIn(words ?? {}, error);
}
