import fs from "node:fs";

/** From cold: with no log, and so with no stored documents. */
export function timed(w, ...args) {
  for (const ending of ["", "-wal", "-shm"]) fs.rmSync(w.file(`sessions/casts.db${ending}`), { force: true });
  const started = performance.now();
  const { status, stdout, stderr } = w.casts(args);
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0 && status !== 1) throw new Error(`casts ${args.join(" ")}: ${stderr}`);
  return { seconds, stdout };
}

export function writeStudy(w, spec, transaction, documents, mode = "prompt") {
  const variants = { A: { spec, mode } };
  const study = { "casts-study": 1, variants, tasks: [{ transaction, generate: documents }] };
  return w.write("specs/measured.study.yaml", JSON.stringify(study));
}
