# The peer: solves each cell's joint scheme with ECOS, as one conic program, at ECOS's default tolerances.
# Reads a line per field of a cell: its name, then its value in every cell.
# Prints a line per solved cell: its index from 0, the objective's value, and the seconds of ECOS's own set-up and solve.
suppressPackageStartupMessages({
  library(Matrix)
  library(ECOSolveR)
})

repeats <- 5
variables <- c(
  "t0", "t1", "t2", "t_relay", "t_own", "z", "t3", "b11", "b12", "b10", "b22", "b20",
  "e1", "e_relay", "e_own", "e3", "e11", "e12", "e22", "u11", "u12", "u22", "y1", "y2"
)

# An affine expression is a vector: a coefficient for each variable, then a constant.
basis <- diag(length(variables) + 1)
terms <- setNames(split(basis, row(basis)), c(variables, "one"))

# x^2 <= y*z, as a second-order cone.
rotated <- function(x, y, z) rbind(y + z, y - z, 2 * x)

# load^3 <= energy*time^2, through a helper variable.
cubic <- function(load, time, energy, helper) rbind(rotated(load, helper, time), rotated(helper, energy, load))

# x <= z*log(y/z), as an exponential cone.
logarithm <- function(x, y, z) rbind(x, y, z)

# A slot lasts span*time, where span is about the longest that the harvests pay for, so `time` is of order 1 or less.
# Its amplifier draws `energy`, and its SNR is gain*energy/(span*time). A cap on the SNR is a cap on the rate.
slot <- function(nats, time, energy, gain, span, top_snr) {
  snr <- gain / span
  shift <- if (span < 1) 1 + min(snr, top_snr) else 1
  list(
    cap = if (is.finite(top_snr)) time - nats / (span * log1p(top_snr)),
    cone = logarithm(nats / span - log(shift) * time, (time + snr * energy) / shift, time)
  )
}

# Each objective: what to maximise, the rows that it adds, and its value at that maximum.
objectives <- with(terms, list(
  sum = function(x1, x2, w1, w2) list(gain = w1 * x1 + w2 * x2, value = identity),
  max_min = function(x1, x2, w1, w2) list(gain = y1, linear = rbind(x1 - y1, x2 - y1), value = identity),
  proportional = function(x1, x2, w1, w2) list(
    gain = (w1 * y1 + w2 * y2) / (w1 + w2), value = exp,
    cones = rbind(if (w1 > 0) logarithm(y1, x1, one), if (w2 > 0) logarithm(y2, x2, one))
  )
))

# Energies are shares of a whole frame's harvest, and bits are in units of the cell's local rate.
program <- function(cell) with(c(cell, terms), {
  harvest <- c(HarvestPower1, HarvestPower2)
  sustained <- (harvest / c(Capacitance1, Capacitance2))^(1 / 3) / CyclesPerBit
  top <- c(MaxFrequency1, MaxFrequency2) / CyclesPerBit
  per_bit <- CycleEnergy * CyclesPerBit / harvest

  circuit <- CircuitPower / harvest
  receive <- ReceivePower / harvest
  span1 <- 1 / (1 + max(circuit[1], receive[2]))
  span2 <- 1 / (1 + circuit[2])
  span3 <- 1 / (1 + max(circuit[2], receive[1]))
  radiated <- AmplifierEfficiency * harvest
  top_snr <- pmin(MaxPower * c(UserLinkSnr, ServerLinkSnr), 2^(MaxRate / Bandwidth) - 1)

  # A cycle's energy can leave the CPUs decades slower than the radio. The unit then lies halfway between them.
  local <- max(pmin(sustained, top, 1 / per_bit))
  radio <- span2 * Bandwidth * log2(1 + min(ServerLinkSnr * radiated[2] / span2, top_snr[2]))
  unit <- if (CycleEnergy > 0) sqrt(local * max(local, radio)) else local
  nats <- unit * log(2) / Bandwidth
  slots <- list(
    slot(nats * (b12 + b10), t1, e1, UserLinkSnr * radiated[1], span1, top_snr[1]),
    slot(nats * b10, t_relay, e_relay, ServerLinkSnr * radiated[2], span2, top_snr[2]),
    slot(nats * b20, t_own, e_own, ServerLinkSnr * radiated[2], span2, top_snr[2]),
    slot(nats * ResultRatio * (b12 + b10), t3, e3, UserLinkSnr * radiated[2], span3, top_snr[1])
  )
  of_slots <- function(part) do.call(rbind, lapply(slots, `[[`, part))
  handover <- span1 * t1
  sending <- span2 * (t_relay + t_own)
  result <- span3 * t3

  goal <- objectives[[Objective + 1]](b11 + b12 + b10, b22 + b20, Weight1, Weight2)
  linear <- rbind(
    one - t0 - handover - t2 - result, t2 - z, t2 - sending,
    t0 - e11 - e1 - per_bit[1] * unit * b11 - circuit[1] * handover - receive[1] * result,
    t0 - e22 - e12 - e_relay - e_own - e3 - per_bit[2] * unit * (b12 + b22) - circuit[2] * (sending + result) -
      receive[2] * handover,
    one - b11 * unit / top[1], z - b12 * unit / top[2], one - z - b22 * unit / top[2],
    b10, b20, e1, e_relay, e_own, e3, of_slots("cap"), goal$linear
  )
  cubics <- rbind(
    cubic(b11 * unit / sustained[1], one, e11, u11),
    cubic(b12 * unit / sustained[2], z, e12, u12),
    cubic(b22 * unit / sustained[2], one - z, e22, u22)
  )
  cones <- rbind(of_slots("cone"), goal$cones)
  rows <- unname(rbind(linear, cubics, cones))
  used <- which(colSums(rows[, seq_along(variables)] != 0) > 0)
  list(
    objective = -goal$gain[used], G = as(-rows[, used], "CsparseMatrix"), h = rows[, ncol(rows)],
    dims = list(l = nrow(linear), q = rep(3L, nrow(cubics) / 3), e = nrow(cones) %/% 3L),
    value = function(best) goal$value(best) * unit
  )
})

cells <- as.data.frame(t(read.table(file("stdin"), row.names = 1)))
for (index in seq_len(nrow(cells))) {
  p <- program(as.list(cells[index, ]))
  runs <- replicate(repeats, ECOS_csolve(p$objective, p$G, p$h, p$dims), simplify = FALSE)
  seconds <- min(sapply(runs, function(run) run$timing[["tsetup"]] + run$timing[["tsolve"]]))
  if (runs[[1]]$retcodes[["exitFlag"]] == 0) {
    cat(sprintf("%d %.17g %.9g\n", index - 1L, p$value(-runs[[1]]$summary[["pcost"]]), seconds))
  }
}
