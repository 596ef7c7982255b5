import { createSSRApp } from "vue";
import { renderToString } from "vue/server-renderer";
import App from "./App.vue";
export const page = (props) => renderToString(createSSRApp(App, props));
