# The R side of the benchmark: Rscript peers.R speed|accuracy FILE. Prints JSON.
arguments <- commandArgs(trailingOnly = TRUE)
rows <- read.csv(arguments[2], header = FALSE)

bounds <- function(k, n, prior, tail) {
  list(lower = qbeta(tail, k + prior, n - k + prior), upper = qbeta(tail, k + prior, n - k + prior, lower.tail = FALSE))
}

result <- if (arguments[1] == "speed") {
  1000 * min(replicate(3, system.time(bounds(rows[[1]], rows[[2]], 1, pnorm(-1)))[["elapsed"]]))
} else {
  found <- bounds(rows[[1]], rows[[2]], rows[[3]], rows[[4]])
  sprintf("[%s]", paste(sprintf("[%.17g,%.17g]", found$lower, found$upper), collapse = ","))
}
cat(sprintf('{"version": "R %s", "result": %s}', getRversion(), result))
