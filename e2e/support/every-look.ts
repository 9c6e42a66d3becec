import type { Page } from '@playwright/test';
import { expect, expectAccessible, test } from './portal';

const LOOKS = [
  { colorScheme: 'dark', width: 375, height: 740 },
  { colorScheme: 'light', width: 1280, height: 800 },
] as const;

/** Checks the page with axe, dark on a phone and light on a desktop, and leaves a screenshot of each among the results. */
export async function expectSoundInEveryLook(page: Page, name: string) {
  for (const { colorScheme, ...size } of LOOKS) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(size);
    await expect(page.locator('html')).toContainClass(colorScheme);
    await page.screenshot({ path: test.info().outputPath(`${name}-${colorScheme}.png`) });
    await expectAccessible(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(size.width);
  }
}
