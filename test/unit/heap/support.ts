import { fitProfile } from "../../../server/src/heap/histogram/fitting-profile";
import { HistogramHeap } from "../../../server/src/heap/histogram/histogram-heap";

export function histogramHeap(histogram, selected, lookUp = (_name, _profile) => undefined, isChosen = true) {
  const fitting = fitProfile(histogram, selected, isChosen, lookUp);
  for (;;) {
    const step = fitting.next();
    if (step.done) return new HistogramHeap(histogram, step.value, lookUp);
  }
}
