import "./form.css";
import "./line.css";
import "./screen.css";
import "./slip.css";
