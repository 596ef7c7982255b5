// Each format is one regular expression that runs in linear time, so a guard and its JSON Schema share it.

const hex = (count: number): string => `[\\da-fA-F]{${count}}`;
const OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
const ATOM = "[\\w!#$%&'*+/=?^`{|}~-]+";
const LABEL = "[a-zA-Z\\d](?:[a-zA-Z\\d-]{0,61}[a-zA-Z\\d])?";
const LEAP_YEAR = "(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)";
const MONTH_AND_DAY = "(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";
const DATE = `(?:\\d{4}-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)`;
const CLOCK = "(?:[01]\\d|2[0-3]):[0-5]\\d";
const BLANK = "\\s\\x00-\\x1f\\x7f";
const HOST = `(?:[^${BLANK}/?#@:\\[\\]\\\\<>^|%]+|\\[[\\da-fA-F:.]+\\])`;
const AUTHORITY = `(?:[^${BLANK}/?#@]*@)?${HOST}(?::(?:[0-5]?\\d{1,4}|6[0-4]\\d{3}|65[0-4]\\d\\d|655[0-2]\\d|6553[0-5]))?`;

export interface Format {
  noun: string;
  source: string;
  /** JSON Schema's name for it, where that admits all that `source` does. */
  json?: string;
}

export const FORMATS: Record<string, Format> = {
  email: {
    noun: "email address",
    json: "email",
    source: `^(?=.{1,254}$)${ATOM}(?:\\.${ATOM})*@${LABEL}(?:\\.${LABEL})+$`,
  },
  url: {
    noun: "URL",
    source: `^(?:[a-zA-Z][a-zA-Z\\d+.-]*://${AUTHORITY}(?:[/?#][^${BLANK}]*)?|(?:file:///|mailto:|tel:|urn:|data:)[^${BLANK}]+)$`,
  },
  uuid: { noun: "UUID", json: "uuid", source: `^${[8, 4, 4, 4, 12].map(hex).join("-")}$` },
  date: { noun: "date (YYYY-MM-DD)", json: "date", source: `^${DATE}$` },
  "date-time": {
    noun: "date-time (such as 2024-01-31T09:30:00Z)",
    json: "date-time",
    source: `^${DATE}[Tt]${CLOCK}:[0-5]\\d(?:\\.\\d+)?(?:[Zz]|[+-]${CLOCK})$`,
  },
  ipv4: { noun: "IPv4 address", json: "ipv4", source: `^(?:${OCTET}\\.){3}${OCTET}$` },
};
