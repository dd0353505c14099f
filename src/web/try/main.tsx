import "../../styles/base.css";
import "../common/controls.css";
import "./try.css";
import { render } from "preact";
import { TrialPage } from "./trial-page.tsx";
import { readAddress } from "./trial-address.ts";

render(<TrialPage opened={readAddress()} />, document.body);
