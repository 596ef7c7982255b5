import { createRoot } from "react-dom/client";
import { BookingForm } from "./form.js";
createRoot(document.querySelector("main")!).render(<BookingForm language={location.search.slice(1)} />);
