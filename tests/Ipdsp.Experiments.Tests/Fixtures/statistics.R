# Writes the values that StatisticsTests expects:  Rscript statistics.R > statistics.txt
# The tests follow R 4.2, which approximates the p-value when there are ties or zeros; the call says so for later versions.
line <- function(kind, given, expected) {
  cat(kind, "|", sprintf("%.15g", given), "|", sprintf("%.15g", expected))
  cat("\n")
}
wilcoxon <- function(d) {
  exact <- length(d) < 50 && !any(d == 0) && !anyDuplicated(abs(d))
  test <- wilcox.test(d[d != 0], exact = exact)
  if (getRversion() < "4.3") stopifnot(test$p.value == suppressWarnings(wilcox.test(d))$p.value)
  line("wilcoxon", d, c(test$statistic, test$p.value))
}

set.seed(1)
wilcoxon(round(with(sleep, extra[group == 1] - extra[group == 2]), 1))  # Student's sleep data: a tie and a zero
wilcoxon(3)
wilcoxon(c(-1, 1))
wilcoxon(c(1, 2, -3))
wilcoxon(c(0, 1, 2, 3, 4, 5, 6))
for (n in c(5, 12, 30, 49, 50, 90)) {
  wilcoxon(sample(n) * sample(c(-1, 1, 1), n, replace = TRUE))      # neither ties nor zeros
  wilcoxon(sample(c(-2, -1, 1, 2, 3), n, replace = TRUE))           # ties
  wilcoxon(c(0, 0, round(rnorm(n, -0.4), 1)))                       # both
}
wilcoxon(1:49)
wilcoxon(1:200)

for (p in list(0.03, c(0.01, 0.04, 0.03, 0.005), c(0.02, 0.02, 0.5, 1, 0.9), round(runif(28)^4, 5))) {
  line("holm", p, p.adjust(p, "holm"))
}

for (x in list(7, c(1, 2), c(1, 2, 3, 4, 100), c(rep(0, 20), 0.5), round(rexp(30), 3), round(rt(31, 2), 3))) {
  q <- unname(quantile(x, c(0.25, 0.5, 0.75)))
  within <- x[x >= q[1] - 1.5 * IQR(x) & x <= q[3] + 1.5 * IQR(x)]
  line("box", x, c(min(within), q, max(within), length(x) - length(within)))
}

# Given: the number of treatments, and then the blocks one after another.
for (shape in list(c(2, 3, 1000), c(8, 3, 3), c(30, 5, 1000), c(90, 5, 4), c(12, 16, 6))) {
  y <- matrix(sample(shape[3], shape[1] * shape[2], replace = TRUE), shape[1])
  y[, 1] <- pmax(1, y[, 1] - shape[3] %/% 3)
  test <- friedman.test(y)
  line("friedman", c(shape[2], t(y)), c(test$statistic, test$p.value, rowMeans(apply(y, 1, rank))))
}

for (x in list(c(1, 2), c(-3, 0, 0.5), round(rnorm(20, 5, 3), 2), round(rexp(500), 3))) {
  line("interval", x, c(mean(x), t.test(x)$conf.int))
}

# 1e300 stands for a run that never reached its target.
for (x in list(2, c(1, 2, 3, 4), c(round(rexp(7), 3), 1e300, 1e300, 1e300), round(rexp(41), 3))) {
  line("target", x, quantile(x, c(0.25, 0.5, 0.75, 1), type = 1))
}
