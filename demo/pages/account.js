// Signing in, and the business profile. Captions are plain divs that nothing ties to their controls.
import { ACCOUNT } from '../data.js';
import { html } from '../html.js';

export function signIn(visit) {
  const { form, session, named, say } = visit;
  if (form?.get('email') === ACCOUNT.email && form.get('password') === ACCOUNT.password) {
    session.signedIn = true;
    return { redirect: 'profile' };
  }
  const body = html`<form method="post" class="${named('panel')} narrow">
    <h1>Welcome back</h1>
    ${form && html`<p class="notice error" role="alert">That email and password do not match.</p>`}
    ${field(visit, 'Email', html`<input type="email" name="email" value="${form?.get('email')}" />`)}
    ${field(visit, 'Password', html`<input type="password" name="password" />`)}
    <div class="actions"><button id="${named('sign-in')}" class="${named('primary')}">${say('Sign in')}</button></div>
  </form>`;
  return { title: 'Your account', body };
}

export function signOut({ session }) {
  session.signedIn = false;
  return { redirect: 'sign-in' };
}

export function profile(visit) {
  const { form, session, region, named, say } = visit;
  if (!session.signedIn) return { redirect: 'sign-in' };
  const { tax } = region;
  const values = form ? Object.fromEntries(form) : (session.profile ?? { invoices: 'Each order' });
  const valid = values[tax.name]?.replace(/\D/g, '').length === tax.digits;
  if (form && valid) session.profile = values;

  const input = (name) => html`<input name="${name}" value="${values[name]}" />`;
  const option = (state) => html`<option ${values.state === state && 'selected'}>${state}</option>`;
  const radio = (choice) =>
    html`<label
      ><input type="radio" name="invoices" value="${choice}" ${values.invoices === choice && 'checked'} />
      ${choice}</label
    >`;
  const outcome = valid
    ? html`<p class="notice" role="status">Profile saved.</p>`
    : html`<p class="notice error" role="alert">An ${tax.caption} has ${tax.digits} digits.</p>`;
  const body = html`<form method="post" class="${named('panel')} medium">
    <h1>Business profile</h1>
    ${form && outcome}
    <section>
      <h2>Business</h2>
      ${field(visit, 'Trading name', input('trading_name'))} ${field(visit, `${tax.caption} *`, input(tax.name))}
      ${field(visit, 'Phone', input('phone'))}
      ${field(visit, 'Invoices', html`<div class="choices">${['Each order', 'Monthly'].map(radio)}</div>`)}
    </section>
    <section>
      <h2>Delivery</h2>
      ${field(visit, 'City', input('city'))}
      ${field(
        visit,
        'State',
        html`<select name="state">
          ${['', ...region.states].map(option)}
        </select>`,
      )}
      ${field(visit, region.postcode, input('postcode'))} ${field(visit, 'Phone', input('delivery_phone'))}
    </section>
    <div class="actions">
      <div><input type="checkbox" name="offers" ${values.offers && 'checked'} /> Send me offers</div>
      <button id="${named('save-profile')}" class="${named('primary')}">${say('Save changes')}</button>
    </div>
  </form>`;
  return { title: 'Business profile', body };
}

function field({ named, redesigned }, caption, control) {
  return html`<div class="${named('row')}">
    <div class="${named('caption')}">${caption}</div>
    ${redesigned ? html`<div class="form-item-control">${control}</div>` : control}
  </div>`;
}
