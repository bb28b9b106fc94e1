import { analyse } from "chardet";

const SAMPLE_BYTES = 2 ** 16;
/** The confidence that chardet has in any encoding in which the bytes are valid. */
const MERELY_VALID = 10;
const WESTERN = "windows-1252";

/** What spreadsheets save in, each with the names that chardet has for it. */
const CODE_PAGES: Readonly<Record<string, RegExp>> = {
  "windows-1251": /1251/,
  "windows-1250": /1250|8859-2/,
  shift_jis: /Shift_JIS/,
  gb18030: /GB18030/,
  big5: /Big5/,
  "euc-kr": /EUC-KR/,
  "euc-jp": /EUC-JP/,
  "windows-1253": /1253|8859-7/,
  "windows-1254": /1254|8859-9/,
  "windows-1255": /1255|8859-8/,
  "windows-1256": /1256|8859-6/,
  "windows-1257": /1257/,
  "windows-874": /874/,
  "koi8-r": /KOI8-R/,
};

/** What no name has, but a wrong code page soon gives. */
const GARBLED = [
  /[\uFFFD\u0080-\u009F\p{Co}\uFF61-\uFF9F]/u,
  /(?![€–—’‘“”„«»°´®™²³…\u00A0\u3000-\u303F\uFF01-\uFF60・])[^\p{ASCII}\p{L}\p{M}]\p{L}|\p{L}[³¹¿]\p{L}/u,
  /(?:(?![A-Za-z])\p{Script=Latin}){4}/u,
  /[¡-¿×÷]{3}|ƒ|\s\p{M}/u,
  /\p{Ll}(?![A-Z])\p{Lu}/u,
  /[A-Za-z][\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Thai}]/u,
  /[A-Za-z][\u3000-\u9FFF]+[a-z]/u,
];

/**
 * The legacy encoding that a file most likely has. A few names are too little text for chardet
 * alone, so it only ranks the code pages, and the first that garbles nothing is taken.
 */
export function guessEncoding(bytes: Uint8Array): string {
  const start = Math.max(bytes.findIndex((byte) => byte > 0x7f) - 100, 0);
  const cells = Buffer.from(bytes.subarray(start, start + SAMPLE_BYTES))
    .toString("latin1")
    .split(/[\r\n\t,;"]/)
    .slice(0, -1)
    .filter((cell) => /\P{ASCII}/u.test(cell));
  const sample = Buffer.from(` ${cells.join(" ")} `, "latin1");
  const ranked = analyse(sample)
    .filter(({ confidence }) => confidence > MERELY_VALID)
    .flatMap(({ name }) =>
      Object.keys(CODE_PAGES).filter((encoding) => CODE_PAGES[encoding].test(name)),
    );
  const isLegible = (encoding: string): boolean => {
    const text = new TextDecoder(encoding).decode(sample, { stream: true });
    return !GARBLED.some((sign) => sign.test(text));
  };
  return [WESTERN, ...ranked, ...Object.keys(CODE_PAGES)].find(isLegible) ?? WESTERN;
}
