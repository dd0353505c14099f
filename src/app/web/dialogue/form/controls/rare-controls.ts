// The controls that most forms have no use for. They are fetched when a form has one, to keep the first page small.
import { DateParts } from "./date-parts.tsx";
import { Picker } from "./picker.tsx";
import { SearchedCheckboxes } from "./searched-checkboxes.tsx";
import { Slider } from "./slider.tsx";
import { StandIn } from "./stand-in.tsx";

export default {
  "date-parts": DateParts,
  picker: Picker,
  search: SearchedCheckboxes,
  slider: Slider,
  "stand-in": StandIn,
};
