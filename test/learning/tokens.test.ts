import { expect, test } from 'vitest';
import { isGenerated, isStableClass, stablePrefix } from '../../src/tree/tokens.js';

const words = (text) => text.split(/\s+/);

test('generated tokens are told from chosen ones', () => {
  const generated =
    words(`css-1x2y3z :r5: «r1a» _r_5_ _R_1f_ mat-input-7 k_1687348291234 sc-bdVaJa ember412 jss27 radix-:r1:
    3f2a9c1e-77b0-4d11-9a3c-0b1f6e2d8a44 a8Xk2Qp react-select-3-input kXyZqW`);
  const chosen =
    words(`address2 h1title userEmail user_email sign-in-button col2 ctl00_Main_txtName oauth2 step-3 getHTMLParser
    myID isbn13 el-button sha256 utf8Text e2e-login i18n b2bOrders`);
  expect(generated.filter((token) => !isGenerated(token))).toEqual([]);
  expect(chosen.filter(isGenerated)).toEqual([]);
});

test('state and utility classes are not stable', () => {
  const unstable = words(
    'active odd is-open Mui-focused tab--selected ng-dirty mt-2 md:flex col-md-6 text-center w-[3px] d-none',
  );
  expect(unstable.filter(isStableClass)).toEqual([]);
  expect(
    words('results product-card btn-primary price top-story MuiButton-root').filter((name) => !isStableClass(name)),
  ).toEqual([]);
});

test('a class with a generated end keeps its beginning', () => {
  expect(words('Card_title__a8Xk2 list_item__rfjvs card__title post-48213').map(stablePrefix)).toEqual([
    'Card_title__',
    'list_item__',
    undefined,
    'post-',
  ]);
});
