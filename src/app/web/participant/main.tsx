import "../../../common/styles/base.css";
import "../../../common/styles/report.css";
import "../common/controls.css";
import "../dialogue/styles.ts";
import "./try.css";
import { render } from "preact";
import { guardDoubleClicks } from "../dialogue/double-clicks.ts";
import { guardComposition } from "../dialogue/keyboard.ts";
import { StudyPage } from "./study/study-page.tsx";
import { TrialPage } from "./trial-page.tsx";
import { readAddress } from "./trial-address.ts";

guardComposition();
guardDoubleClicks();
const [, area, name = ""] = location.pathname.split("/");
render(
  area === "study" ? <StudyPage name={decodeURIComponent(name)} /> : <TrialPage opened={readAddress()} />,
  document.body,
);
