import { createApp, h, ref } from "vue";
import App from "./App.vue";
const most = ref(1);
createApp(() => h(App, { most: most.value })).mount("main");
Object.assign(window, { setMost: (value: number) => (most.value = value) });
