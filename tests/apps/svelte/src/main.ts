import { render } from "svelte/server";
import App from "./App.svelte";
export const page = async (props) => render(App, { props }).body;
