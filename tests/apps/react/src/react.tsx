import { createRoot } from "react-dom/client";
import { Half } from "./Half";
createRoot(document.querySelector("main")!).render(<Half n={Number("15")} />);
