import { render } from "preact";
import { App } from "./components/app.js";
import { Store } from "./state/storage.js";

const store = new Store();
render(<App store={store} saved={store.load()} />, document.getElementById("app") as HTMLElement);
