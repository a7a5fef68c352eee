# The peer: solves each cell's joint scheme with ECOS, as one conic program, at ECOS's default tolerances.
# Reads a line per field of a cell: its name, then its value in every cell.
# Prints a line per solved cell: its index from 0, the WSCR, and the seconds of ECOS's own set-up and solve.
suppressPackageStartupMessages({
  library(Matrix)
  library(ECOSolveR)
})

repeats <- 5
variables <- c(
  "t0", "t1", "t2", "t_relay", "t_own", "z", "t3", "b11", "b12", "b10", "b22", "b20",
  "e1", "e_relay", "e_own", "e3", "e11", "e12", "e22", "u11", "u12", "u22"
)

# An affine expression is a vector: a coefficient for each variable, then a constant.
basis <- diag(length(variables) + 1)
terms <- setNames(split(basis, row(basis)), c(variables, "one"))

# x^2 <= y*z, as a second-order cone.
rotated <- function(x, y, z) rbind(y + z, y - z, 2 * x)

# load^3 <= energy*time^2, through a helper variable.
cubic <- function(load, time, energy, helper) rbind(rotated(load, helper, time), rotated(helper, energy, load))

# nats <= time*log(1 + snr*energy/time), as an exponential cone.
link <- function(nats, time, snr, energy) rbind(nats, time + snr * energy, time)

# Energies are shares of a whole frame's harvest, and bits are in units of the cell's local rate.
program <- function(cell) with(c(cell, terms), {
  sustained1 <- (HarvestPower1 / Capacitance1)^(1 / 3) / CyclesPerBit
  sustained2 <- (HarvestPower2 / Capacitance2)^(1 / 3) / CyclesPerBit
  top1 <- MaxFrequency1 / CyclesPerBit
  top2 <- MaxFrequency2 / CyclesPerBit
  unit <- max(min(sustained1, top1), min(sustained2, top2))
  nats <- unit * log(2) / Bandwidth
  linear <- rbind(
    one - t0 - t1 - t2 - t3, t2 - z, t2 - t_relay - t_own,
    t0 - e11 - e1, t0 - e22 - e12 - e_relay - e_own - e3,
    one - b11 * unit / top1, z - b12 * unit / top2, one - z - b22 * unit / top2,
    b10, b20, e1, e_relay, e_own, e3
  )
  rows <- rbind(
    linear,
    cubic(b11 * unit / sustained1, one, e11, u11),
    cubic(b12 * unit / sustained2, z, e12, u12),
    cubic(b22 * unit / sustained2, one - z, e22, u22),
    link(nats * (b12 + b10), t1, UserLinkSnr * HarvestPower1, e1),
    link(nats * b10, t_relay, ServerLinkSnr * HarvestPower2, e_relay),
    link(nats * b20, t_own, ServerLinkSnr * HarvestPower2, e_own),
    link(nats * ResultRatio * (b12 + b10), t3, UserLinkSnr * HarvestPower2, e3)
  )
  free <- seq_along(variables)
  list(
    objective = -(Weight1 * (b11 + b12 + b10) + Weight2 * (b22 + b20))[free],
    G = as(unname(-rows[, free]), "CsparseMatrix"), h = unname(rows[, -free]),
    dims = list(l = nrow(linear), q = rep(3L, 6), e = 4L), unit = unit
  )
})

cells <- as.data.frame(t(read.table(file("stdin"), row.names = 1)))
for (index in seq_len(nrow(cells))) {
  p <- program(as.list(cells[index, ]))
  runs <- replicate(repeats, ECOS_csolve(p$objective, p$G, p$h, p$dims), simplify = FALSE)
  seconds <- min(sapply(runs, function(run) run$timing[["tsetup"]] + run$timing[["tsolve"]]))
  if (runs[[1]]$retcodes[["exitFlag"]] == 0) {
    cat(sprintf("%d %.17g %.9g\n", index - 1L, -runs[[1]]$summary[["pcost"]] * p$unit, seconds))
  }
}
