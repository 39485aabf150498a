export interface LevelOptions {
  /** 0.95, 95, "95%" or "2sigma". The default is exactly 1σ. */
  level?: number | string;
}

export interface MethodOptions extends LevelOptions {
  /** "bayes" (default), "jeffreys", "wilson", "clopper-pearson" and so on. */
  method?: string;
}

export interface PriorOptions {
  /** "uniform" (default), "jeffreys" or the shapes [a, b] of a beta prior. */
  prior?: "uniform" | "jeffreys" | readonly [number, number];
}
