// The flags of `playwright codegen`, for the commands that open a browser.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { loadStorageOption } from './session.js';

export function addBrowserFlags(command: Command): Command {
  return command
    .addOption(new Option('-b, --browser <name>', 'browser to use').choices(['chromium', 'firefox', 'webkit']))
    .option('--device <name>', 'emulate a device, such as "Pixel 7"')
    .option('--viewport-size <size>', 'viewport in pixels, such as "1280,720"', parseSize)
    .addOption(loadStorageOption())
    .option('--save-storage <file>', 'save cookies and storage to this file at the end')
    .option('--lang <locale>', 'language of the browser, such as "en-GB"')
    .option('--ignore-https-errors', 'accept invalid certificates');
}

function parseSize(size: string): { width: number; height: number } {
  const [, width, height] = /^(\d+)\s*[,x]\s*(\d+)$/.exec(size) ?? [];
  if (!width || !height) throw new InvalidArgumentError('Write it as width,height, such as "1280,720".');
  return { width: Number(width), height: Number(height) };
}
