import { expect, onTestFinished, test, vi } from "vitest";
import { atOnce, inSlices, SharedWork } from "../../src/common/steps.ts";

/** Each step takes a millisecond of a clock that nothing else moves. */
function useClock() {
  vi.useFakeTimers({ toFake: ["performance"] });
  onTestFinished(() => void vi.useRealTimers());
  return function* work(steps, result) {
    for (let step = 0; step < steps; step++) yield void vi.advanceTimersByTime(1);
    return result;
  };
}

test("however much work there is, the event loop has a turn every few milliseconds", async () => {
  const work = useClock();
  let [longest, isOver] = [0, false];
  const all = Promise.all(Array.from({ length: 50 }, (_, n) => inSlices(work(40, n)))).finally(() => (isOver = true));
  while (!isOver) {
    const before = performance.now();
    await new Promise(setImmediate);
    longest = Math.max(longest, performance.now() - before);
  }
  expect(await all).toEqual([...Array(50).keys()]);
  expect(longest).toBeLessThanOrEqual(8);
});

test("short work does not wait for long work that came first", async () => {
  const work = useClock();
  const long = Array.from({ length: 20 }, () => inSlices(work(100)));
  for (let turn = 0; turn < 25; turn++) await new Promise(setImmediate);
  const asked = performance.now();
  await inSlices(work(2));
  expect(performance.now() - asked).toBeLessThanOrEqual(8);
  await Promise.all(long);
});

test("shared work is done once, and goes on when the one who began it stops", async () => {
  const shared = new SharedWork(useClock()(30, "built"));
  const started = performance.now();
  const giveUp = () => {
    if (performance.now() - started > 2) throw new Error("gone");
  };
  const results = await Promise.allSettled([inSlices(shared.result(), giveUp), inSlices(shared.result())]);
  expect(results).toMatchObject([{ reason: { message: "gone" } }, { value: "built" }]);
  expect([atOnce(shared.result()), performance.now() - started]).toEqual(["built", 30]);
});
