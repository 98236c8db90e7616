# Plots of a fit, of its checks and of its sensitivity curves, in base graphics.

colours <- c(treatment = "#0072B2", control = "#D55E00", faint = "grey55")

plot.cace <- function(x, terms = NULL, ...) {
  table <- tidy(x, strata = if (!is.null(terms)) TRUE)
  table <- table[table$term %in% (terms %||% table$term), ]
  if (nrow(table) == 0 || !all(terms %in% table$term)) {
    refuse("`terms` must be among the fit's estimates, which tidy() lists.")
  }
  # Ratios and differences cannot share an axis.
  ratio <- identical(table$scale[1], "ratio")
  table <- table[(table$scale %||% character(nrow(table))) == (table$scale[1] %||% ""), ]
  labels <- paste0(term_names(x, table), ifelse(nzchar(table$caveats), " *", ""))
  null <- if (ratio) 1 else 0
  old <- graphics::par(mai = label_margins(labels))
  on.exit(graphics::par(old))
  y <- rows_panel(labels, c(null, table$estimate, table$conf.low, table$conf.high), list(
    main = x$result$title, log = if (ratio) "x" else "",
    xlab = paste0(if (ratio) "Ratio" else "Estimate", " and ", 100 * level_of(x), "% interval"),
    sub = if (any(nzchar(table$caveats))) "* has a caveat"
  ), ...)
  graphics::abline(v = null, col = colours[["faint"]])
  graphics::segments(table$conf.low, y, table$conf.high, y, col = colours[["treatment"]], lwd = 2)
  graphics::points(table$estimate, y, pch = 19, col = colours[["treatment"]])
  invisible(x)
}

plot.cace_diagnosis <- function(x, which = NULL, analysis = 1, ...) {
  chosen <- one_analysis(x, analysis)
  kinds <- list(
    balance = list(table_of(chosen$balance), "condition", balance_panel),
    overlap = list(table_of(chosen$densities), "condition", overlap_panel),
    calibration = list(table_of(chosen$calibration), "condition", calibration_panel),
    survival = list(table_of(chosen$survival_curves), "estimator", survival_panel)
  )
  draw_panels(kinds, which, chosen, ...)
  invisible(x)
}

plot.cace_sensitivity <- function(x, which = NULL, analysis = 1, ...) {
  chosen <- one_analysis(x, analysis)
  grid <- table_of(chosen$sensitivity, "grid")
  null <- if (identical(chosen$scale, "ratio")) 1 else 0
  curve <- function(along) function(points, id, ...) curve_panel(points, id, along, null, ...)
  # Each delta moves with the other as near to 0 as the grid has it.
  alone <- function(along, other) {
    if (length(unique(grid[[along]])) > 1) grid[grid[[other]] == grid[[other]][which.min(abs(grid[[other]]))], ]
  }
  kinds <- list(
    delta0 = list(alone("delta0", "delta1"), "estimator", curve("delta0")),
    delta1 = list(alone("delta1", "delta0"), "estimator", curve("delta1")),
    odds_ratio = list(table_of(chosen$odds_ratio_curves, "grid"), "estimator", curve("odds_ratio"))
  )
  draw_panels(kinds, which, chosen, ...)
  invisible(x)
}

one_analysis <- function(x, analysis) {
  analyses <- x$result$analyses
  if (length(analyses) == 0) {
    refuse("The table of baseline characteristics has no plot.")
  }
  names <- analysis_names(analyses)
  at <- match(analysis, if (is.character(analysis)) names else seq_along(analyses))
  if (length(at) != 1 || is.na(at)) {
    refuse("`analysis` must be one of ", toString(c(seq_along(analyses), dQuote(names, FALSE))), ".")
  }
  c(analyses[[at]], list(heading = names[at] %||% analyses[[at]]$outcome))
}

# Each kind of plot is a table, the column that splits it into panels, and the function that draws one.
draw_panels <- function(kinds, which, analysis, ...) {
  kinds <- Filter(function(kind) NROW(kind[[1]]) > 0, kinds)
  if (length(kinds) == 0) {
    refuse("This analysis has nothing to plot.")
  }
  if (!all(which %in% names(kinds))) {
    refuse("`which` must be among ", toString(dQuote(names(kinds), FALSE)), " for this analysis.")
  }
  kinds <- kinds[which %||% names(kinds)]
  groups <- lapply(kinds, function(kind) unique(kind[[1]][[kind[[2]]]]))
  width <- min(max(lengths(groups)), if (max(lengths(groups)) == 3) 3 else 2)
  old <- graphics::par(no.readonly = TRUE)
  on.exit(graphics::par(old))
  graphics::par(mfrow = c(min(3, sum(ceiling(lengths(groups) / width))), width), oma = c(0, 0, 1.5, 0))
  graphics::par(mgp = c(2.2, 0.7, 0), cex.main = 1, ask = grDevices::dev.interactive() && sum(lengths(groups)) > 9)
  for (name in names(kinds)) {
    table <- kinds[[name]][[1]]
    for (group in groups[[name]]) {
      graphics::par(mar = c(3.6, 3.8, 2.2, 1))
      kinds[[name]][[3]](table[table[[kinds[[name]][[2]]]] == group, ], group, ...)
      if (all(graphics::par("mfg")[1:2] == 1)) graphics::mtext(analysis$heading, outer = TRUE, font = 2)
    }
    for (spare in seq_len(-length(groups[[name]]) %% width)) graphics::plot.new()
  }
}

# Opens an empty panel. The user's graphical parameters override the defaults.
panel <- function(x, y, defaults, ...) {
  limits <- list(x = range(x, finite = TRUE), y = range(y, finite = TRUE), type = "n", las = 1, bty = "l")
  do.call(graphics::plot.default, utils::modifyList(c(limits, defaults), list(...)))
}

# Opens a panel with a labelled row for each item, and returns the rows' heights.
rows_panel <- function(labels, x, defaults, ...) {
  y <- rev(seq_along(labels))
  panel(x, c(0.5, length(labels) + 0.5), c(defaults, yaxt = "n", ylab = ""), ...)
  # Labels that are too long or too many are set smaller.
  room <- c(graphics::par("mai")[2] - 0.15, 0.7 * graphics::par("pin")[2] / length(labels))
  size <- min(1, room / c(max(graphics::strwidth(labels, "inches")), graphics::strheight("M", "inches")))
  graphics::axis(2, y, labels, las = 1, tick = FALSE, gap.axis = -1, cex.axis = size, mgp = c(0, 0.4, 0))
  y
}

label_margins <- function(labels) {
  widest <- max(graphics::strwidth(labels, "inches")) + 0.3
  replace(graphics::par("mai"), 2, min(widest, 0.5 * graphics::par("fin")[1]))
}

key <- function(where, labels, ...) {
  graphics::legend(where, legend = labels, bty = "n", cex = 0.9, xpd = NA, ...)
}

balance_panel <- function(rows, arm, ...) {
  graphics::par(mai = label_margins(rows$term))
  gaps <- c(-0.15, 0.15, rows$std_diff_before, rows$std_diff)
  titles <- list(main = paste("Balance:", arm), xlab = "Std. difference")
  y <- rows_panel(c("", rows$term), gaps, titles, ...)[-1]
  graphics::segments(c(-0.1, 0, 0.1), 0, y1 = max(y) + 0.5, lty = c(3, 1, 3), col = colours[["faint"]])
  graphics::points(rows$std_diff_before, y, col = colours[["faint"]])
  graphics::points(rows$std_diff, y, pch = 19, col = colours[[arm]])
  key("top", c("raw", "weighted"), pch = c(1, 19), col = colours[c("faint", arm)], horiz = TRUE)
}

overlap_panel <- function(points, arm, ...) {
  densities <- points[c("own_arm", "other_arm")]
  titles <- list(main = paste0("Overlap: ", arm, " model"), xlab = "Fitted chance of receipt", ylab = "Density")
  panel(points$e, c(0, 1.25 * unlist(densities)), titles, ...)
  arms <- c(arm, setdiff(c("treatment", "control"), arm))
  graphics::matlines(points$e, densities, lty = 1:2, lwd = 2, col = colours[arms])
  key("top", arms, lty = 1:2, lwd = 2, col = colours[arms], horiz = TRUE)
}

calibration_panel <- function(deciles, arm, ...) {
  both <- c(deciles$fitted, deciles$observed)
  titles <- list(main = paste("Calibration:", arm, "model"), xlab = "Fitted chance of receipt", ylab = "Share served")
  panel(both, both, titles, ...)
  graphics::abline(0, 1, col = colours[["faint"]])
  graphics::points(deciles$fitted, deciles$observed, pch = 19, col = colours[[arm]])
}

survival_panel <- function(points, id, ...) {
  panel(points$time, 0:1, list(main = paste("Survival:", id), xlab = "Time", ylab = "Share without the event"), ...)
  arms <- c("treatment", "control")
  for (i in seq_along(arms)) {
    own <- points[points$condition == arms[i], ]
    graphics::lines(own$time, own$survival, type = "s", lty = i, lwd = 2, col = colours[[arms[i]]])
  }
  key("bottomleft", arms, lty = 1:2, lwd = 2, col = colours[arms])
}

curve_panel <- function(points, id, along, null, ...) {
  points <- points[order(points[[along]]), ]
  odds <- along == "odds_ratio"
  # Odds ratios run to infinity, so they stand at even steps.
  x <- if (odds) seq_len(nrow(points)) else points[[along]]
  other <- if (!odds) setdiff(c("delta0", "delta1"), along)
  label <- if (odds) "Odds ratio of receipt" else paste0(along, ", with ", other, " = ", signif(points[[other]][1], 3))
  titles <- list(main = id, xlab = label, ylab = "Estimate and interval", xaxt = if (odds) "n" else "s")
  panel(x, c(null, points$estimate, points$conf_low, points$conf_high), titles, ...)
  if (odds) graphics::axis(1, x, signif(points$odds_ratio, 3))
  graphics::polygon(c(x, rev(x)), c(points$conf_low, rev(points$conf_high)), col = "#CCE3F0", border = NA)
  graphics::abline(h = null, col = colours[["faint"]])
  graphics::lines(x, points$estimate, type = "o", pch = 20, lwd = 2, col = colours[["treatment"]])
}
