// The suite's only step of its own. It runs under both runners.
import { Given } from 'likewise/steps';
import { ACCOUNT } from '../demo/data.js';
import { SignInPage } from '../pages/sign-in.js';

Given('I am signed in to the {word} site', async ({ page, rules, expect }, region: string) => {
  await page.goto(`/${region.toLowerCase()}/sign-in`);
  await new SignInPage(page, rules).signIn(ACCOUNT.email, ACCOUNT.password);
  await expect(page).toHaveURL(/profile/);
});
