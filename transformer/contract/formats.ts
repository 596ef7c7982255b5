// Each format is one regular expression that runs in linear time.
// A repeated group takes room on the engine's stack each time, so only a class of characters is repeated without bound.
import { anyCase } from "../text.js";

/** Written out, since V8 matches a run of classes three times as fast as a counted one. */
const hex = (count: number): string => "[\\da-fA-F]".repeat(count);
const OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
const ATOM = "[\\w!#$%&'*+/=?^`{|}~-]+";
const LABEL = "[a-zA-Z\\d](?:[a-zA-Z\\d-]{0,61}[a-zA-Z\\d])?";
const LEAP_YEAR = "(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)";
const MONTH_AND_DAY = "(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";
const DATE = `(?:\\d{4}-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)`;
const CLOCK = "(?:[01]\\d|2[0-3]):[0-5]\\d";
const TIME = `${CLOCK}:[0-5]\\d(?:\\.\\d+)?(?:[Zz]|[+-]${CLOCK})`;
/** A date up to the 28th, which every month has. */
const EARLY_DATE = "\\d\\d\\d\\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])";
const IPV4 = `(?:${OCTET}\\.){3}${OCTET}`;
const GROUP = "[\\da-f][\\da-f]?[\\da-f]?[\\da-f]?";

/** Eight groups, or fewer around one `::`. The last two may be written as an IPv4 address. */
function ipv6(): string {
  const group = "[\\da-fA-F]{1,4}";
  const lastTwo = `(?:${group}:${group}|${IPV4})`;
  const after = (count: number): string => (count < 2 ? group.repeat(count) : `(?:${group}:){${count - 2}}${lastTwo}`);
  const before = (most: number): string => (most > 0 ? `(?:(?:${group}:){0,${most - 1}}${group})?` : "");
  const shortened = Array.from({ length: 8 }, (_, count) => `${before(7 - count)}::${after(count)}`);
  return `(?:${[after(8), ...shortened].join("|")})`;
}

const SCHEME = "[a-zA-Z][a-zA-Z\\d+.-]*";

/** RFC 3986, where a reference may leave out the scheme. */
function uri(isReference: boolean): string {
  const text = (more: string): string => `[\\w.~!$&'()*+,;=%${more}-]*`;
  const hasWholeEscapes = `(?!.*%(?!${hex(2)}))`;
  const host = `(?:\\[(?:${ipv6()}|[vV][\\da-fA-F]+\\.[\\w.~!$&'()*+,;=:-]+)\\]|${text("")})`;
  const authority = `//(?:${text(":")}@)?${host}(?::\\d*)?(?=[/?#]|$)`;
  const start = isReference ? `(?:${SCHEME}:|(?![^/?#]*:))` : `${SCHEME}:`;
  return `^${hasWholeEscapes}${start}(?:${authority}|(?!//))${text(":@/?")}(?:#${text(":@/?")})?$`;
}

/** The address of a database may list several servers. */
const MAX_HOSTS = 1000;

/** What people call a URL: a web address, or one for a database, a file or any other scheme. */
function url(): string {
  const blank = "\\s\\x00-\\x1f\\x7f";

  const port = "(?::(?:[0-5]?\\d{1,4}|6[0-4]\\d{3}|65[0-4]\\d\\d|655[0-2]\\d|6553[0-5]))?";
  const host = (banned: string): string => `(?:[^${blank}/?#@:\\[\\]\\\\<>^|${banned}]+|\\[${ipv6()}\\])${port}`;
  // The last `@` starts the host.
  const user = `(?:[^${blank}/?#]*@)?`;
  // A web host that ends in a number is an IPv4 address, and a backslash counts as a slash.
  const end = "\\.?(?:[:/?#]|$)";
  const isNameOrAddress = `(?:(?!(?:[^/?#@:]*\\.)?(?:\\d+|0[xX][\\da-fA-F]*)${end})|(?=(?:${OCTET}\\.){0,3}${OCTET}${end}))`;
  const webHost = `(?![^/?#]*\\\\)${user}${isNameOrAddress}${host("%")}`;
  const web = `(?:${anyCase("https?|wss?|ftp")}):`;
  const servers = `${user}(?:${host(",;")}(?:,${host(",;")}){0,${MAX_HOSTS - 1}}|:memory:|(?=/))(?:[/?#;][^${blank}]*)?`;
  // With no slashes, it must not be a host and its port, a Windows path or a script.
  const isOpaque = `(?!.:|(?!tel:|sms:)[^:]*:\\d+(?:[/?#]|$)|(?:${anyCase("javascript|vbscript")}):)`;
  const forms = [
    `${web}//${webHost}(?:[/?#][^${blank}]*)?`,
    `(?!${web})${SCHEME}://${servers}`,
    `(?!${web})${isOpaque}${SCHEME}:(?!//)[^${blank}]+`,
  ];
  return `^(?:${forms.join("|")})$`;
}

const DURATION =
  "^P(?:\\d+W|(?=\\d|T\\d)(?:\\d+Y)?(?:\\d+M)?(?:\\d+D)?(?:T(?=\\d)(?:\\d+H)?(?:\\d+M)?(?:\\d+(?:\\.\\d+)?S)?)?)$";

const WEB_ADDRESS =
  "^https?://[a-z]+(?:\\.[a-z]+){0,2}(?::[1-9]\\d{0,3})?(?:/[\\w.~-]*){0,3}(?:\\?[a-z]+=\\w*)?(?:#\\w+)?$";

export interface Format {
  noun: string;
  source: string;
  /** JSON Schema's word for it. Without one, a schema has `source` for a pattern. */
  json?: string;
  /** A faster pattern for the spellings that most values have. It is tried first, and takes nothing that `source` refuses. */
  usual?: string;
  /** `usual` does not count characters, so it is tried only on text that is shorter than this. */
  shorterThan?: number;
  /** The pattern that values for tests are made from, where text that only just passes would be of no use. */
  forTests?: string;
}

export const FORMATS: Record<string, Format> = {
  email: {
    noun: "email address",
    json: "email",
    source: `^(?=.{1,254}$)${ATOM}(?:\\.${ATOM})*@${LABEL}(?:\\.${LABEL})+$`,
    usual: "^\\w+(?:[.+-]\\w+)*@[a-z\\d]+(?:-[a-z\\d]+)*(?:\\.[a-z\\d]+)+$",
    shorterThan: 64,
  },
  url: {
    noun: "URL",
    json: "uri",
    source: url(),
    forTests: WEB_ADDRESS,
    usual: "^https?://[a-z\\d.-]*[g-wyz](?:[/?#][!-~]*)?$",
  },
  uri: {
    noun: "URI",
    json: "uri",
    source: uri(false),
    forTests: WEB_ADDRESS,
    usual: "^[a-z]+://[\\w.-]+(?:[/?][\\w.~&=+,:@/?-]*)?$",
  },
  "uri-reference": {
    noun: "URI reference",
    json: "uri-reference",
    source: uri(true),
    forTests: `^(?:/[\\w.~-]+){0,3}(?:#\\w+)?$|${WEB_ADDRESS}`,
  },
  uuid: { noun: "UUID", json: "uuid", source: `^${[8, 4, 4, 4, 12].map(hex).join("-")}$` },
  date: { noun: "date (YYYY-MM-DD)", json: "date", source: `^${DATE}$`, usual: `^${EARLY_DATE}$` },
  "date-time": {
    noun: "date-time (such as 2024-01-31T09:30:00Z)",
    json: "date-time",
    source: `^${DATE}[Tt]${TIME}$`,
    usual: `^${EARLY_DATE}T${CLOCK}:[0-5]\\d(?:\\.\\d\\d\\d)?Z$`,
  },
  time: { noun: "time (such as 09:30:00Z)", json: "time", source: `^${TIME}$` },
  duration: { noun: "duration (such as P1DT12H)", source: DURATION },
  hostname: {
    noun: "host name",
    json: "hostname",
    source: `^(?=.{1,253}$)${LABEL}(?:\\.${LABEL})*$`,
    usual: "^[a-z\\d]+(?:[.-][a-z\\d]+)*$",
    shorterThan: 64,
  },
  ipv4: { noun: "IPv4 address", json: "ipv4", source: `^${[OCTET, OCTET, OCTET, OCTET].join("\\.")}$` },
  ipv6: {
    noun: "IPv6 address",
    json: "ipv6",
    source: `^${ipv6()}$`,
    usual: `^${GROUP}(?:(?::${GROUP}){7}|(?::${GROUP}){0,3}::${GROUP}(?::${GROUP}){0,2})$`,
  },
};
