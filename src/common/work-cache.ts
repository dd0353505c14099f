import { LRUCache } from "lru-cache";
import { SharedWork, type Steps } from "./steps.ts";

/** The latest pieces of work, by key. One that is under way or done is shared, and one that has failed is begun again. */
export class WorkCache<Key extends object | string, T> {
  private readonly works: LRUCache<Key, SharedWork<T>>;

  constructor(most: number) {
    this.works = new LRUCache({ max: most });
  }

  result(key: Key, begin: () => Steps<T>): Steps<T> {
    const known = this.works.get(key);
    const work = known && !known.hasFailed ? known : new SharedWork(begin());
    this.works.set(key, work);
    return work.result();
  }
}
