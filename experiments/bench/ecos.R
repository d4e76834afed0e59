# Minimises cost . v + (mean s^p)^(1/p), for p = 2 or 3, subject to s >= losses x + level . v,
# G v <= 0 and A v = b, where v starts with x. script.hpp gives the files' form.
suppressMessages({library(ECOSolveR); library(Matrix)})
files <- commandArgs(trailingOnly = TRUE)
input <- file(files[1], "rb")
read_block <- function() {
  size <- readBin(input, "double", 2)
  matrix(readBin(input, "double", prod(size)), size[1], size[2], byrow = TRUE)
}
p <- c(read_block())
cost <- read_block()
level <- read_block()
losses <- read_block()
inequalities <- read_block()
equalities <- read_block()
close(input)

n <- ncol(losses)
rows <- nrow(losses)
width <- ncol(cost)
# After v come the level, the norm z and s. At p = 3 each row has two variables more, a and b.
level_at <- width + 1
z <- width + 2
s <- z + 1:rows
total <- z + rows * (if (p == 2) 1 else 3)
sparse <- function(m) as(as(m, "CsparseMatrix"), "generalMatrix")
pad <- function(m) cbind(sparse(m), Matrix(0, nrow(m), total - ncol(m), sparse = TRUE))
pick <- function(j) sparseMatrix(1:rows, rep_len(j, rows), x = 1, dims = c(rows, total))

# At p = 2 the variables are s / sqrt(rows), which keeps the cone's entries of order 1.
scale <- if (p == 2) 1 / sqrt(rows) else 1
shortfalls <- scale * pad(losses) - pick(s)
A <- pad(equalities[, 1:width, drop = FALSE])
b <- equalities[, width + 1]
if (any(level != 0)) shortfalls <- shortfalls + scale * pick(level_at)
A <- rbind(A, pad(cbind(level, -1)))
b <- c(b, 0)
if (p == 2) {
  G <- rbind(pad(inequalities), shortfalls, -pick(z)[1, , drop = FALSE], -pick(s))
  cones <- list(l = nrow(inequalities) + rows, q = rows + 1L, e = 0L)
} else {
  # s^3 <= a z^2 with mean a = z, by the cones s^2 <= b z and b^2 <= a s.
  below <- function(root, u, v) {
    rbind(-pick(u) - pick(v), -2 * pick(root), pick(v) - pick(u))[order(rep(1:rows, 3)), ]
  }
  G <- rbind(pad(inequalities), shortfalls,
             below(s, s + 2 * rows, z), below(s + 2 * rows, s + rows, s))
  A <- rbind(A, colMeans(pick(s + rows) - pick(z)))
  b <- c(b, 0)
  cones <- list(l = nrow(inequalities) + rows, q = rep(3L, 2 * rows), e = 0L)
}

times <- numeric()
while (length(times) < 5 && sum(times) < 1) {
  # ECOS scales its arguments in place, so each run gets copies.
  spent <- system.time(answer <- ECOS_csolve(c(cost, 0, 1, numeric(total - z)), sparse(G * 1),
                                             numeric(nrow(G)), cones, sparse(A * 1), b * 1))
  if (!answer$retcodes[["exitFlag"]] %in% c(0, 10)) stop(answer$infostring)
  # It reports time by the clock, of which only this share was the processor's.
  share <- min(1, (spent[["user.self"]] + spent[["sys.self"]]) / spent[["elapsed"]])
  times <- c(times, share * answer$timing[["tsolve"]])
}
writeBin(c(median(times), answer$x[1:n]), files[2])
