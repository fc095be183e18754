import type { JSX } from "preact";
import { FRENCH } from "../../text/french";
import { isFrench, translateWith } from "../../text/language";
import { Button } from "../../ui/controls/Button";

const KEY = "credence.language";

function speak(language: string): void {
  translateWith(language === "fr" ? FRENCH : undefined);
  document.documentElement.lang = language;
}

function chosen(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

/** The language that the expert chose here, or else the first of the two among the browser's. */
export function restoreLanguage(): void {
  const wanted = [chosen() ?? "", ...navigator.languages].map((tag) => tag.split("-")[0]?.toLowerCase());
  speak(wanted.find((language) => language === "fr" || language === "en") ?? "en");
}

export function LanguageSwitch({ onSwitch }: { onSwitch(language: string): void }): JSX.Element {
  const [other, name] = isFrench() ? ["en", "English"] : ["fr", "Français"];
  const choose = (): void => {
    speak(other);
    onSwitch(other);
    try {
      localStorage.setItem(KEY, other);
    } catch {
      // It then lasts until the page is closed.
    }
  };
  return (
    <span class="language" lang={other}>
      <Button quiet onClick={choose}>
        {name}
      </Button>
    </span>
  );
}
