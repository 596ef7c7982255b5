import type { NextConfig } from "next";
import withInguard from "inguard/next";
const config: NextConfig = { reactStrictMode: true };
export default withInguard(config);
