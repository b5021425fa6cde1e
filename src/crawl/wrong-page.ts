// Notices when another page stands in for the one that was asked for: a login, an error, or the home page.
import { unescape } from 'node:querystring';
import type { PageSigns } from '../extract/page-signs.js';
import type { Row } from '../extract/extract.js';
import { quote } from '../rule/error.js';
import { shorten } from '../tree/text.js';
import { PageFault } from './fault.js';
import { pageAddress } from './sites.js';

const LOGIN_PATH =
  /\/(\w+[-_])?(log[-_]?[io]n|sign[-_]?[io]n|sso|saml2?|oauth2?|auth|authori[sz]e|authenticate|sessions?\/new)(\.\w+)?(\/|;|$)/i;
const ERROR_PATH =
  /\/(errors?(\/\d+)?|40[34]|50[023]|(page[-_]?)?not[-_]?found|maintenance|unavailable|blocked|captcha)(\.\w+)?\/?$/i;
/** The parameter in which a gate keeps the address that it will go on to. */
const RETURN_PARAMETER =
  /^_?(next|continue|goto|back|dest|destination|(return|redirect|callback)[-_]?(to|url|uri|path)?)$/i;

const LOGIN_WORDS =
  /\b((sign|log)[ -]?[io]n|session (has )?expired|anmeld(en|ung)|einloggen|connexion|se connecter|iniciar sesi[oó]n|accedi|entrar|inloggen|logga in|zaloguj)\b|вход|войти|ログイン|登录|登入|로그인/i;
const GONE = [
  '((the|this) )?((page|file|product|item|article) )?(was )?not found',
  '((the|this|that) )?page (could ?n.?o?t|can.?n?o?t) be found|((the|this|that) )?page does ?n.?o?t exist',
  'access denied|forbidden|unauthori[sz]ed|(you have been )?blocked',
  '(seite )?nicht gefunden|page (introuvable|non trouvée)|p[áa]gina (no encontrada|não encontrada|non trovata)',
  'страница не найдена|ページが見つかりません|页面不存在',
];
const PASSING = [
  '(internal )?server error|(application|database|unexpected) error|bad gateway|gateway time-?out',
  '((service|site) )?(is )?(temporarily )?unavailable|(down for|under|scheduled) maintenance',
  'something went wrong|an? (unexpected )?error (has )?occurred|too many requests|rate limit exceeded',
  'just a moment|attention required|checking your browser|are you a (robot|human)|verify (that )?you are (a )?human',
];
/** These also name products and articles, so they count only on a page that says little else. */
const BARE_ERROR = /^(error|oops|maintenance|forbidden|blocked|(error )?(40[34]|50[023])( error)?)$/i;
const ERROR_LEAD = /^((oops|sorry|http|error|[45]\d\d)[\s:,.!–—-]*)+/i;
const [IS_GONE, IS_PASSING] = [GONE, PASSING].map((phrases) => new RegExp(`^(${phrases.join('|')})$`, 'i'));
/** The length of the text of a page that holds a form or a notice and nothing else. */
const LITTLE_TEXT = 400;

const LOG_IN = 'Log in with --load-storage or --header';
const OVERRULE = 'If it is the right page, add --any-page';

/** Judges where redirects led. `list` is the page that linked to a detail page. */
export function checkLanding(asked: string, landed: string, list?: string): void {
  const [from, to] = [new URL(asked), new URL(landed)];
  const [fromPath, toPath] = [routeOf(from), routeOf(to)];
  if (fromPath === toPath) return;
  const leadsTo = (what: string, advice: string): PageFault =>
    new PageFault(`it leads to ${what}, ${to.origin}${toPath}. ${advice}`);
  if (LOGIN_PATH.test(toPath) && !LOGIN_PATH.test(fromPath)) throw leadsTo('a login page', LOG_IN);
  const keepsPlace = ([name, value]: [string, string]): boolean =>
    RETURN_PARAMETER.test(name) && unescape(value).includes(unescape(from.pathname));
  if ([...to.searchParams].some(keepsPlace))
    throw leadsTo('a page that must be passed first', 'Pass it in a browser, and give --load-storage');
  // Product number 404 may have moved too.
  const errorName = ERROR_PATH.exec(toPath)?.[1];
  if (errorName && !(fromPath + from.search).includes(errorName)) throw leadsTo('an error page', OVERRULE);
  if (list && pageAddress(landed) === pageAddress(list)) throw leadsTo('the list', OVERRULE);
  if (list && toPath === '/' && !to.search) throw leadsTo('the home page', OVERRULE);
}

/** What speaks for a page being the right one. */
export interface Evidence {
  /** What the list said of the record whose detail page it should be. */
  record?: Row;
  /** What the rule finds: items of a list, a single value or record, or nothing. */
  found: 'items' | 'one' | 'nothing';
}

/** Judges what a page says, since sites answer with status 200 for logins and errors too. */
export function checkContent(signs: PageSigns, url: string, { record, found }: Evidence): void {
  const { title, headings, text, password, hasField, forward } = signs;
  if (forward && pageAddress(forward) !== pageAddress(url) && found !== 'items') {
    checkLanding(url, forward);
    throw new PageFault(`it only forwards to ${forward}. To go there, add --render`);
  }
  const names = [...headings, ...title.split(/\s[|·•–—-]\s/)];
  // A book may well be called "Access Denied".
  if (Object.values(record ?? {}).some((value) => typeof value === 'string' && value && names.includes(value))) return;

  const saysLittle = text.length < LITTLE_TEXT;
  const saysLogin = names.some((name) => LOGIN_WORDS.test(name));
  const isBareForm = password === 'below' && found !== 'items' && saysLittle;
  if (isBareForm || (saysLogin && (password || (hasField && saysLittle && found !== 'items'))))
    throw new PageFault(`it is a login page. ${LOG_IN}. ${OVERRULE}`);

  for (const name of [...names, text]) {
    const words = name.replace(/[\s.!?…]+$/, '');
    const phrase = words.replace(ERROR_LEAD, '');
    const isError = BARE_ERROR.test(words)
      ? saysLittle && found !== 'items'
      : IS_GONE!.test(phrase) || IS_PASSING!.test(phrase);
    if (isError)
      throw new PageFault(`it is an error page, ${quote(shorten(name, 60))}. ${OVERRULE}`, {
        retry: IS_PASSING!.test(phrase),
      });
  }
}

/** The path, or the fragment that an application routes by. */
function routeOf({ pathname, hash }: URL): string {
  return /^#!?\//.test(hash) ? `${pathname}${hash.split('?')[0]}` : pathname;
}
