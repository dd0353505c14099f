import { expect, onTestFinished, test, vi } from "vitest";
import { timeLimit } from "../../src/common/long-work.ts";

test("a time limit counts the processor's time, and not the clock's", () => {
  const [clock, usage] = [vi.spyOn(performance, "now"), vi.spyOn(process, "cpuUsage")];
  onTestFinished(() => vi.restoreAllMocks());
  const isOverdue = timeLimit(2);
  const after = (clockSeconds, user, system) => {
    clock.mockReturnValue(clockSeconds * 1000);
    usage.mockReturnValue({ user: user * 1e6, system: system * 1e6 });
    return isOverdue();
  };
  expect([after(100, 1, 0.5), after(200, 1.5, 0.5)]).toEqual([false, true]);
});
