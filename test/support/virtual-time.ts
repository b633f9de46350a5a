/** Test files that compute for long and have no deadline to keep. */
export const runsInVirtualTime = (file) =>
  /(-day|reasons|timetable-working|prove|soak|report|mutants|models-agree|scenario-runner)\.test\.ts$/.test(file);
