import { mount } from "svelte";
import App from "./App.svelte";
const props = $state({ most: 1 });
mount(App, { target: document.querySelector("main")!, props });
Object.assign(window, { setMost: (value: number) => (props.most = value) });
