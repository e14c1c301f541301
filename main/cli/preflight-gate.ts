// The preflight inside the commands that burn an image or seal it into a job.
import type { Image } from '../../shared/image/image.js';
import { preflight, type PreflightOptions } from '../../shared/preflight/preflight.js';
import type { PreflightReport } from '../../shared/preflight/report.js';
import { report, tell } from './output.js';
import { findingsJson, findingsText, verdictText } from './display/preflight-text.js';

/** On standard error, so that it does not mix with the command's own result. */
export function tellFindings(result: PreflightReport): void {
  tell([...findingsText(result), verdictText(result)].join('\n\n'));
}

/** If it does not, the refusal has been reported as the burn's result. */
export function passesPreflight(image: Image, options: PreflightOptions): boolean {
  const result = preflight(image, options);
  tellFindings(result);
  if (result.verdict === 'pass') return true;
  const message =
    'The image fails its preflight, so the socket was not powered. Correct the image, or give --skip-preflight to burn it as it is.';
  report({
    json: { verdict: 'fail', cause: 'preflight', message, findings: findingsJson(result) },
    text: `FAIL (preflight): ${message}`,
    exit: 'check',
  });
  return false;
}
