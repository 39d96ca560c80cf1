import { h, render } from "preact";
import { App } from "./app";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/slots.css";
import "./styles/map.css";
import "./styles/grid.css";
import "./styles/tabs.css";

render(h(App, {}), document.body.appendChild(document.createElement("div")));
