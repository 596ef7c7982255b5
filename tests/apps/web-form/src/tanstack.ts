import { useForm } from "@tanstack/react-form";
import type { Input } from "inguard";
import type { Booking } from "./booking.js";
import { bookingIn } from "./messages.js";
const defaultValues: Input<Booking> = { email: "", guests: [{ age: "" }] };
export const useBooking = () =>
  useForm({
    defaultValues,
    validators: { onChange: bookingIn("en") },
    onSubmit: ({ value }) => value.email,
  }).setFieldValue("guests[0].age", "3");
