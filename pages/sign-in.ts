import { PageObject } from 'likewise';

export class SignInPage extends PageObject {
  email = this.field('Email');
  password = this.field('Password');
  // The example was used once, to learn rules/sign-in.json. Since then the rule finds the button.
  submit = this.element('Sign in', (page) => page.getByRole('button', { name: 'Sign in' }));

  async signIn(email: string, password: string): Promise<void> {
    await this.email.fill(email);
    await this.password.fill(password);
    await this.submit.click();
  }
}
