import { countries, tell, toppings } from './shared.jsx';

const options = (labels) => labels.map((label) => `<option ${label === 'Onion' ? 'selected' : ''}>${label}`).join('');

document.querySelector('main').innerHTML = `
  <p><label>Name <input name=Name></label>
  <p><label>Country <select name=Country>${options(countries)}</select></label>
  <p><label>Toppings <select name=Toppings multiple>${options(toppings)}</select></label>
  <p><label><input type=checkbox name=Terms style="position:absolute;clip:rect(0 0 0 0);width:1px;height:1px">Terms</label>
  <p><input type=checkbox name=Alerts id=alerts hidden><label for=alerts>Alerts</label>
  <fieldset><legend>Size</legend><input type=radio name=Size value=Small> Small <input type=radio name=Size value=Large> Large</fieldset>
  <p><label>Start <input type=date name=Start></label>
  <p><label>Meeting <input type=datetime-local name=Meeting></label>
  <p><label>Volume <input type=range name=Volume></label>
  <div><div>Notes</div><div contenteditable id=Notes><p>Old <b>text</b></p></div></div>`;
document.addEventListener('input', ({ target }) => {
  if (target.isContentEditable) tell(target.id, target.textContent);
  else if (target.type === 'range') tell(target.name, target.valueAsNumber);
  else if (target.multiple)
    tell(
      target.name,
      [...target.selectedOptions].map(({ label }) => label),
    );
  else tell(target.name, target.type === 'checkbox' ? target.checked : target.value.replace(/(?<=\d)T/, ' '));
});
