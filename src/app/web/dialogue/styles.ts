import "./form/form.css";
import "./form/controls/controls.css";
import "./form/matrix.css";
import "./line/line.css";
import "./screen/screen.css";
import "./source-document.css";
