// The attributes that developers set so that tests can find an element.

const TEST_ID = /^data-(test|qa|cy|e2e|automation|auto)([-_]?(id|name|hook))?$/;

/** Playwright's default. */
export const DEFAULT_TEST_ID = 'data-testid';

let configured = DEFAULT_TEST_ID;

/** Adds Playwright's `testIdAttribute` to the usual ones. */
export function setTestIdAttribute(name: string): void {
  configured = name;
}

export function isTestIdAttribute(name: string): boolean {
  return name === configured || TEST_ID.test(name);
}

export function testIdAttributesOf(element: Element): string[] {
  const names = element.getAttributeNames?.() ?? Array.from(element.attributes, ({ name }) => name);
  return names.filter(isTestIdAttribute);
}

export function testIdOf(element: Element): string | undefined {
  const [name] = testIdAttributesOf(element);
  return name && element.getAttribute(name)!;
}
