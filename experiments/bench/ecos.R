# Minimises cost . x + |s| / sqrt(rows) subject to s >= centred x, G x <= h and A x = b.
# Arguments: the problem's file and the answer's. Both hold doubles, as ecos.cpp lays them out.
suppressMessages({library(ECOSolveR); library(Matrix)})
files <- commandArgs(trailingOnly = TRUE)
input <- file(files[1], "rb")
read_block <- function() {
  size <- readBin(input, "double", 2)
  matrix(readBin(input, "double", prod(size)), size[1], size[2], byrow = TRUE)
}
cost <- read_block()
centred <- read_block()
inequalities <- read_block()
equalities <- read_block()
close(input)

n <- ncol(centred)
rows <- nrow(centred)
zeros <- function(r, c) Matrix(0, r, c, sparse = TRUE)
sparse <- function(m) as(as(m, "CsparseMatrix"), "generalMatrix")
on_x <- function(block) cbind(sparse(block[, 1:n, drop = FALSE]), zeros(nrow(block), rows + 1))

# The variables are x, then z, then s / sqrt(rows), which keeps the cone's entries of order 1.
G <- rbind(on_x(inequalities),
           cbind(sparse(centred / sqrt(rows)), zeros(rows, 1), -Diagonal(rows)),
           cbind(zeros(rows + 1, n), -Diagonal(rows + 1)))
h <- c(inequalities[, n + 1], numeric(2 * rows + 1))
cones <- list(l = nrow(inequalities) + rows, q = rows + 1L, e = 0L)

times <- numeric()
while (length(times) < 5 && sum(times) < 2) {
  # ECOS scales its arguments in place, so each run gets copies.
  answer <- ECOS_csolve(c(cost, 1, numeric(rows)), sparse(G * 1), h * 1, cones,
                        sparse(on_x(equalities)), equalities[, n + 1] * 1)
  if (!answer$retcodes[["exitFlag"]] %in% c(0, 10)) stop(answer$infostring)
  times <- c(times, answer$timing[["tsolve"]])
}
writeBin(c(median(times), answer$x[1:n]), files[2])
