AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir)/tests $(FEATURES) -DNCURSES_WIDECHAR=1 -D_FILE_OFFSET_BITS=64 \
	-DBINDIR='"$(bindir)"' -DPKGDATADIR='"$(pkgdatadir)"' -DDOCDIR='"$(docdir)"'
# No fused multiply-add, so that a run gives the same digits on every machine.
AM_CFLAGS = -std=c11 -ffp-contract=off -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes $(WERROR) $(SANITIZERS)
ARFLAGS = cr

bin_PROGRAMS = kutta
noinst_LIBRARIES = libkutta.a

libkutta_a_SOURCES =
kutta_SOURCES = src/main.c
kutta_LDADD = libkutta.a

## src/base
libkutta_a_SOURCES += src/base/cancel.c src/base/cancel.h
libkutta_a_SOURCES += src/base/clock.h
libkutta_a_SOURCES += src/base/decode.c src/base/decode.h
libkutta_a_SOURCES += src/base/error.c src/base/error.h
libkutta_a_SOURCES += src/base/file.c src/base/file.h
libkutta_a_SOURCES += src/base/greek.c src/base/greek.h
libkutta_a_SOURCES += src/base/letter.c src/base/letter.h
libkutta_a_SOURCES += src/base/memory.c src/base/memory.h
libkutta_a_SOURCES += src/base/names.c src/base/names.h
libkutta_a_SOURCES += src/base/numeral.c src/base/numeral.h
libkutta_a_SOURCES += src/base/shelf.c src/base/shelf.h
libkutta_a_SOURCES += src/base/sign.c src/base/sign.h
libkutta_a_SOURCES += src/base/text.c src/base/text.h
libkutta_a_SOURCES += src/base/unicode.c src/base/unicode.h

## src/math
libkutta_a_SOURCES += src/math/ball.c src/math/ball.h
libkutta_a_SOURCES += src/math/dense.c src/math/dense.h
libkutta_a_SOURCES += src/math/determinant.c src/math/determinant.h
libkutta_a_SOURCES += src/math/eigen.c src/math/eigen.h
libkutta_a_SOURCES += src/math/elimination.c src/math/elimination.h
libkutta_a_SOURCES += src/math/exponential.c src/math/exponential.h
libkutta_a_SOURCES += src/math/fraction.c src/math/fraction.h
libkutta_a_SOURCES += src/math/isolate.c src/math/isolate.h
libkutta_a_SOURCES += src/math/lu.c src/math/lu.h
libkutta_a_SOURCES += src/math/nearest.c src/math/nearest.h
libkutta_a_SOURCES += src/math/number.c src/math/number.h
libkutta_a_SOURCES += src/math/pattern.c src/math/pattern.h
libkutta_a_SOURCES += src/math/pencil.c src/math/pencil.h
libkutta_a_SOURCES += src/math/polynomial.c src/math/polynomial.h
libkutta_a_SOURCES += src/math/powers.c src/math/powers.h
libkutta_a_SOURCES += src/math/roots.c src/math/roots.h
libkutta_a_SOURCES += src/math/splitting.h
libkutta_a_SOURCES += src/math/twofold.h
libkutta_a_SOURCES += src/math/vector.h
libkutta_a_SOURCES += src/math/wide.c src/math/wide.h

## src/expr
libkutta_a_SOURCES += src/expr/batch.c src/expr/batch.h
libkutta_a_SOURCES += src/expr/complex.c src/expr/complex.h
libkutta_a_SOURCES += src/expr/derive.c src/expr/derive.h
libkutta_a_SOURCES += src/expr/exact.c src/expr/exact.h
libkutta_a_SOURCES += src/expr/function.c src/expr/function.h
libkutta_a_SOURCES += src/expr/graph.c src/expr/graph.h
libkutta_a_SOURCES += src/expr/imaginary.c src/expr/imaginary.h
libkutta_a_SOURCES += src/expr/interval.c src/expr/interval.h
libkutta_a_SOURCES += src/expr/jet.c src/expr/jet.h
libkutta_a_SOURCES += src/expr/lexer.c src/expr/lexer.h
libkutta_a_SOURCES += src/expr/noise.c src/expr/noise.h
libkutta_a_SOURCES += src/expr/program.c src/expr/program.h
libkutta_a_SOURCES += src/expr/rational.c src/expr/rational.h
libkutta_a_SOURCES += src/expr/stiff.c src/expr/stiff.h
libkutta_a_SOURCES += src/expr/syntax.c src/expr/syntax.h
libkutta_a_SOURCES += src/expr/terms.c src/expr/terms.h
libkutta_a_SOURCES += src/expr/terms_write.c src/expr/terms_write.h
libkutta_a_SOURCES += src/expr/translate.c src/expr/translate.h
libkutta_a_SOURCES += src/expr/tree.c src/expr/tree.h
libkutta_a_SOURCES += src/expr/vocabulary.c src/expr/vocabulary.h

## src/method
libkutta_a_SOURCES += src/method/coefficient.c src/method/coefficient.h
libkutta_a_SOURCES += src/method/compose.c src/method/compose.h
libkutta_a_SOURCES += src/method/entry.c src/method/entry.h
libkutta_a_SOURCES += src/method/galerkin.c src/method/galerkin.h
libkutta_a_SOURCES += src/method/kind.c src/method/kind.h
libkutta_a_SOURCES += src/method/method.c src/method/method.h
libkutta_a_SOURCES += src/method/multistep.c src/method/multistep.h
libkutta_a_SOURCES += src/method/pair.c src/method/pair.h
libkutta_a_SOURCES += src/method/part.c src/method/part.h
libkutta_a_SOURCES += src/method/tableau.c src/method/tableau.h
libkutta_a_SOURCES += src/method/taylor.c src/method/taylor.h

## src/method/family
libkutta_a_SOURCES += src/method/family/dial.c src/method/family/dial.h
libkutta_a_SOURCES += src/method/family/family.c src/method/family/family.h
libkutta_a_SOURCES += src/method/family/lagrange.c src/method/family/lagrange.h
libkutta_a_SOURCES += src/method/family/member.c src/method/family/member.h
libkutta_a_SOURCES += src/method/family/quadrature.c src/method/family/quadrature.h
libkutta_a_SOURCES += src/method/family/surd.c src/method/family/surd.h

## src/method/scan
libkutta_a_SOURCES += src/method/scan/assignment.c src/method/scan/assignment.h
libkutta_a_SOURCES += src/method/scan/atom.c src/method/scan/atom.h
libkutta_a_SOURCES += src/method/scan/cells.c src/method/scan/cells.h
libkutta_a_SOURCES += src/method/scan/code.c
libkutta_a_SOURCES += src/method/scan/constants.c src/method/scan/constants.h
libkutta_a_SOURCES += src/method/scan/from_json.c
libkutta_a_SOURCES += src/method/scan/identifier.c src/method/scan/identifier.h
libkutta_a_SOURCES += src/method/scan/latex.c src/method/scan/latex.h
libkutta_a_SOURCES += src/method/scan/latex_words.c
libkutta_a_SOURCES += src/method/scan/list.c src/method/scan/list.h
libkutta_a_SOURCES += src/method/scan/pass.h
libkutta_a_SOURCES += src/method/scan/preprocess.c
libkutta_a_SOURCES += src/method/scan/reader.c src/method/scan/reader.h
libkutta_a_SOURCES += src/method/scan/rows.c src/method/scan/rows.h
libkutta_a_SOURCES += src/method/scan/source.c src/method/scan/source.h
libkutta_a_SOURCES += src/method/scan/span.c src/method/scan/span.h

## src/method/read
libkutta_a_SOURCES += src/method/read/arrays.c src/method/read/arrays.h
libkutta_a_SOURCES += src/method/read/arrays_tableau.c
libkutta_a_SOURCES += src/method/read/catalogue.c src/method/read/catalogue.h
libkutta_a_SOURCES += src/method/read/derived.c src/method/read/derived.h
libkutta_a_SOURCES += src/method/read/form.h
libkutta_a_SOURCES += src/method/read/form_equation.c
libkutta_a_SOURCES += src/method/read/form_grid.c
libkutta_a_SOURCES += src/method/read/form_shu_osher.c
libkutta_a_SOURCES += src/method/read/formula_rows.c src/method/read/formula_rows.h
libkutta_a_SOURCES += src/method/read/linear.c src/method/read/linear.h
libkutta_a_SOURCES += src/method/read/paired.c src/method/read/paired.h
libkutta_a_SOURCES += src/method/read/read.c src/method/read/read.h
libkutta_a_SOURCES += src/method/read/stages.c

## src/method/write
libkutta_a_SOURCES += src/method/write/c_formula.c
libkutta_a_SOURCES += src/method/write/c_tableau.c
libkutta_a_SOURCES += src/method/write/c_taylor.c
libkutta_a_SOURCES += src/method/write/export.c src/method/write/export.h
libkutta_a_SOURCES += src/method/write/export_c.c
libkutta_a_SOURCES += src/method/write/export_code.c
libkutta_a_SOURCES += src/method/write/export_document.c
libkutta_a_SOURCES += src/method/write/exporter.h
libkutta_a_SOURCES += src/method/write/spell.c src/method/write/spell.h
libkutta_a_SOURCES += src/method/write/write.c src/method/write/write.h

## src/problem
libkutta_a_SOURCES += src/problem/band.h
libkutta_a_SOURCES += src/problem/code.c src/problem/code.h
libkutta_a_SOURCES += src/problem/mesh.h
libkutta_a_SOURCES += src/problem/modes.c src/problem/modes.h
libkutta_a_SOURCES += src/problem/operator.c src/problem/operator.h
libkutta_a_SOURCES += src/problem/power_series.c src/problem/power_series.h
libkutta_a_SOURCES += src/problem/problem.c src/problem/problem.h
libkutta_a_SOURCES += src/problem/restate.c src/problem/restate.h
libkutta_a_SOURCES += src/problem/say.c src/problem/say.h
libkutta_a_SOURCES += src/problem/splitting.c src/problem/splitting.h
libkutta_a_SOURCES += src/problem/switches.c src/problem/switches.h
libkutta_a_SOURCES += src/problem/symbolic.c src/problem/symbolic.h

## src/problem/read/parse
libkutta_a_SOURCES += src/problem/read/parse/handle.c
libkutta_a_SOURCES += src/problem/read/parse/implied.c src/problem/read/parse/implied.h
libkutta_a_SOURCES += src/problem/read/parse/matrix.c src/problem/read/parse/matrix.h
libkutta_a_SOURCES += src/problem/read/parse/matrix_expand.c
libkutta_a_SOURCES += src/problem/read/parse/notation.c src/problem/read/parse/notation.h
libkutta_a_SOURCES += src/problem/read/parse/range.c src/problem/read/parse/range.h
libkutta_a_SOURCES += src/problem/read/parse/reading.c src/problem/read/parse/reading.h
libkutta_a_SOURCES += src/problem/read/parse/statement.c src/problem/read/parse/statement.h
libkutta_a_SOURCES += src/problem/read/parse/stop.c src/problem/read/parse/stop.h
libkutta_a_SOURCES += src/problem/read/parse/survey.c src/problem/read/parse/survey.h
libkutta_a_SOURCES += src/problem/read/parse/target.c src/problem/read/parse/target.h
libkutta_a_SOURCES += src/problem/read/parse/typeset.c

## src/problem/read/compile
libkutta_a_SOURCES += src/problem/read/compile/closed_form.c src/problem/read/compile/closed_form.h
libkutta_a_SOURCES += src/problem/read/compile/equations.c src/problem/read/compile/equations.h
libkutta_a_SOURCES += src/problem/read/compile/given.c src/problem/read/compile/given.h
libkutta_a_SOURCES += src/problem/read/compile/index.c src/problem/read/compile/index.h
libkutta_a_SOURCES += src/problem/read/compile/layout.c src/problem/read/compile/layout.h
libkutta_a_SOURCES += src/problem/read/compile/partition.c src/problem/read/compile/partition.h
libkutta_a_SOURCES += src/problem/read/compile/rates.c src/problem/read/compile/rates.h
libkutta_a_SOURCES += src/problem/read/compile/refuse.c src/problem/read/compile/refuse.h
libkutta_a_SOURCES += src/problem/read/compile/scope.c src/problem/read/compile/scope.h
libkutta_a_SOURCES += src/problem/read/compile/span.c src/problem/read/compile/span.h
libkutta_a_SOURCES += src/problem/read/compile/unfold.c src/problem/read/compile/unfold.h

## src/problem/read/grid
libkutta_a_SOURCES += src/problem/read/grid/boundary.c src/problem/read/grid/boundary.h
libkutta_a_SOURCES += src/problem/read/grid/profile.c src/problem/read/grid/profile.h
libkutta_a_SOURCES += src/problem/read/grid/stencil.c src/problem/read/grid/stencil.h

## src/problem/read
libkutta_a_SOURCES += src/problem/read/open.c
libkutta_a_SOURCES += src/problem/read/read.c src/problem/read/read.h

## src/problem/reference
libkutta_a_SOURCES += src/problem/reference/accurate.c src/problem/reference/accurate.h
libkutta_a_SOURCES += src/problem/reference/dense_output.c src/problem/reference/dense_output.h
libkutta_a_SOURCES += src/problem/reference/local.c
libkutta_a_SOURCES += src/problem/reference/reference.c src/problem/reference/reference.h
libkutta_a_SOURCES += src/problem/reference/stop.c src/problem/reference/stop.h

## src/analysis
libkutta_a_SOURCES += src/analysis/construction.c src/analysis/construction.h
libkutta_a_SOURCES += src/analysis/enclosure.c src/analysis/enclosure.h
libkutta_a_SOURCES += src/analysis/property.c src/analysis/property.h
libkutta_a_SOURCES += src/analysis/rounding.c src/analysis/rounding.h

## src/analysis/order
libkutta_a_SOURCES += src/analysis/order/conditions.c src/analysis/order/conditions.h
libkutta_a_SOURCES += src/analysis/order/elementary.c src/analysis/order/elementary.h
libkutta_a_SOURCES += src/analysis/order/multistep.c
libkutta_a_SOURCES += src/analysis/order/notation.c src/analysis/order/notation.h
libkutta_a_SOURCES += src/analysis/order/order.c src/analysis/order/order.h
libkutta_a_SOURCES += src/analysis/order/relation.c src/analysis/order/relation.h
libkutta_a_SOURCES += src/analysis/order/runge_kutta.c
libkutta_a_SOURCES += src/analysis/order/simplifying.c src/analysis/order/simplifying.h
libkutta_a_SOURCES += src/analysis/order/taylor.c
libkutta_a_SOURCES += src/analysis/order/trees.c src/analysis/order/trees.h

## src/analysis/stability
libkutta_a_SOURCES += src/analysis/stability/characteristic.c src/analysis/stability/characteristic.h
libkutta_a_SOURCES += src/analysis/stability/locus.c src/analysis/stability/locus.h
libkutta_a_SOURCES += src/analysis/stability/paired.c src/analysis/stability/paired.h
libkutta_a_SOURCES += src/analysis/stability/positivity.c src/analysis/stability/positivity.h
libkutta_a_SOURCES += src/analysis/stability/region.c src/analysis/stability/region.h
libkutta_a_SOURCES += src/analysis/stability/region_frame.c
libkutta_a_SOURCES += src/analysis/stability/region_multistep.c
libkutta_a_SOURCES += src/analysis/stability/region_one_step.c
libkutta_a_SOURCES += src/analysis/stability/region_partitioned.c
libkutta_a_SOURCES += src/analysis/stability/region_private.h
libkutta_a_SOURCES += src/analysis/stability/stability.c src/analysis/stability/stability.h
libkutta_a_SOURCES += src/analysis/stability/stability_function.c src/analysis/stability/stability_function.h
libkutta_a_SOURCES += src/analysis/stability/stage_functions.c src/analysis/stability/stage_functions.h
libkutta_a_SOURCES += src/analysis/stability/traits.c src/analysis/stability/traits.h

## src/analysis/series
libkutta_a_SOURCES += src/analysis/series/correction.c src/analysis/series/correction.h
libkutta_a_SOURCES += src/analysis/series/differentials.c src/analysis/series/differentials.h

## src/analysis/summary
libkutta_a_SOURCES += src/analysis/summary/analysis.c src/analysis/summary/analysis.h

## src/analysis/repair
libkutta_a_SOURCES += src/analysis/repair/check.c src/analysis/repair/check.h
libkutta_a_SOURCES += src/analysis/repair/copied.c src/analysis/repair/copied.h
libkutta_a_SOURCES += src/analysis/repair/entry_solver.c src/analysis/repair/entry_solver.h
libkutta_a_SOURCES += src/analysis/repair/improve.c src/analysis/repair/improve.h
libkutta_a_SOURCES += src/analysis/repair/kinds.c src/analysis/repair/kinds.h
libkutta_a_SOURCES += src/analysis/repair/moves.c src/analysis/repair/moves.h
libkutta_a_SOURCES += src/analysis/repair/search.c src/analysis/repair/search.h
libkutta_a_SOURCES += src/analysis/repair/slips.c src/analysis/repair/slips.h
libkutta_a_SOURCES += src/analysis/repair/suggest.c src/analysis/repair/suggest.h
libkutta_a_SOURCES += src/analysis/repair/suspect.c src/analysis/repair/suspect.h

## src/solve
libkutta_a_SOURCES += src/solve/breakdown.c src/solve/breakdown.h
libkutta_a_SOURCES += src/solve/control.c src/solve/control.h
libkutta_a_SOURCES += src/solve/event.h
libkutta_a_SOURCES += src/solve/plan.c src/solve/plan.h
libkutta_a_SOURCES += src/solve/room.c src/solve/room.h
libkutta_a_SOURCES += src/solve/settings.c src/solve/settings.h
libkutta_a_SOURCES += src/solve/solver.c src/solve/solver.h
libkutta_a_SOURCES += src/solve/stepper.c src/solve/stepper.h
libkutta_a_SOURCES += src/solve/system.c src/solve/system.h

## src/solve/newton
libkutta_a_SOURCES += src/solve/newton/convergence.c src/solve/newton/convergence.h
libkutta_a_SOURCES += src/solve/newton/guess.c src/solve/newton/guess.h
libkutta_a_SOURCES += src/solve/newton/newton.c src/solve/newton/newton.h
libkutta_a_SOURCES += src/solve/newton/newton_matrix.c src/solve/newton/newton_matrix.h

## src/solve/steppers
libkutta_a_SOURCES += src/solve/steppers/bdf.c
libkutta_a_SOURCES += src/solve/steppers/explicit.c
libkutta_a_SOURCES += src/solve/steppers/formula.c src/solve/steppers/formula.h
libkutta_a_SOURCES += src/solve/steppers/galerkin.c
libkutta_a_SOURCES += src/solve/steppers/implicit.c
libkutta_a_SOURCES += src/solve/steppers/multistep.c
libkutta_a_SOURCES += src/solve/steppers/multistep_plan.c src/solve/steppers/multistep_plan.h
libkutta_a_SOURCES += src/solve/steppers/paired.c src/solve/steppers/paired.h
libkutta_a_SOURCES += src/solve/steppers/paired_order.c
libkutta_a_SOURCES += src/solve/steppers/parts.c
libkutta_a_SOURCES += src/solve/steppers/past.c src/solve/steppers/past.h
libkutta_a_SOURCES += src/solve/steppers/radau.c src/solve/steppers/radau.h
libkutta_a_SOURCES += src/solve/steppers/runge_kutta.c src/solve/steppers/runge_kutta.h
libkutta_a_SOURCES += src/solve/steppers/taylor.c
libkutta_a_SOURCES += src/solve/steppers/weights.c src/solve/steppers/weights.h

## src/measure
libkutta_a_SOURCES += src/measure/amplification.c src/measure/amplification.h
libkutta_a_SOURCES += src/measure/curve.c src/measure/curve.h
libkutta_a_SOURCES += src/measure/distance.c src/measure/distance.h
libkutta_a_SOURCES += src/measure/equilibria.c src/measure/equilibria.h
libkutta_a_SOURCES += src/measure/errors.c src/measure/errors.h
libkutta_a_SOURCES += src/measure/expansion.c src/measure/expansion.h
libkutta_a_SOURCES += src/measure/extremes.c src/measure/extremes.h
libkutta_a_SOURCES += src/measure/fan.c src/measure/fan.h
libkutta_a_SOURCES += src/measure/grid_facts.c src/measure/grid_facts.h
libkutta_a_SOURCES += src/measure/growth.c src/measure/growth.h
libkutta_a_SOURCES += src/measure/local_error.c src/measure/local_error.h
libkutta_a_SOURCES += src/measure/modified.c src/measure/modified.h
libkutta_a_SOURCES += src/measure/patch.c src/measure/patch.h
libkutta_a_SOURCES += src/measure/run.c src/measure/run.h
libkutta_a_SOURCES += src/measure/slice.h
libkutta_a_SOURCES += src/measure/split.c src/measure/split.h
libkutta_a_SOURCES += src/measure/trace.c src/measure/trace.h
libkutta_a_SOURCES += src/measure/watch.c src/measure/watch.h

## src/measure/finding
libkutta_a_SOURCES += src/measure/finding/accuracy.c src/measure/finding/accuracy.h
libkutta_a_SOURCES += src/measure/finding/advice.c src/measure/finding/advice.h
libkutta_a_SOURCES += src/measure/finding/assessment.c src/measure/finding/assessment.h
libkutta_a_SOURCES += src/measure/finding/baseline.c src/measure/finding/baseline.h
libkutta_a_SOURCES += src/measure/finding/cause.c src/measure/finding/cause.h
libkutta_a_SOURCES += src/measure/finding/disturbance.c src/measure/finding/disturbance.h
libkutta_a_SOURCES += src/measure/finding/excess.c src/measure/finding/excess.h
libkutta_a_SOURCES += src/measure/finding/finding.c src/measure/finding/finding.h
libkutta_a_SOURCES += src/measure/finding/flow.c src/measure/finding/flow.h
libkutta_a_SOURCES += src/measure/finding/gain.c src/measure/finding/gain.h
libkutta_a_SOURCES += src/measure/finding/limit.c src/measure/finding/limit.h
libkutta_a_SOURCES += src/measure/finding/pulse.c src/measure/finding/pulse.h
libkutta_a_SOURCES += src/measure/finding/restraint.c src/measure/finding/restraint.h
libkutta_a_SOURCES += src/measure/finding/spectrum.c src/measure/finding/spectrum.h

## src/measure/study
libkutta_a_SOURCES += src/measure/study/fit.c src/measure/study/fit.h
libkutta_a_SOURCES += src/measure/study/judge.c src/measure/study/judge.h
libkutta_a_SOURCES += src/measure/study/refinement.c src/measure/study/refinement.h
libkutta_a_SOURCES += src/measure/study/roughness.c src/measure/study/roughness.h
libkutta_a_SOURCES += src/measure/study/row.c src/measure/study/row.h
libkutta_a_SOURCES += src/measure/study/study.c src/measure/study/study.h
libkutta_a_SOURCES += src/measure/study/sweep.c src/measure/study/sweep.h
libkutta_a_SOURCES += src/measure/study/true_path.c src/measure/study/true_path.h

## src/plot
libkutta_a_SOURCES += src/plot/box.c src/plot/box.h
libkutta_a_SOURCES += src/plot/contour.c src/plot/contour.h
libkutta_a_SOURCES += src/plot/figure.c src/plot/figure.h
libkutta_a_SOURCES += src/plot/painter.c src/plot/painter.h
libkutta_a_SOURCES += src/plot/role.h
libkutta_a_SOURCES += src/plot/scale.c src/plot/scale.h

## src/plot/cells
libkutta_a_SOURCES += src/plot/cells/canvas.c src/plot/cells/canvas.h
libkutta_a_SOURCES += src/plot/cells/dots.c src/plot/cells/dots.h
libkutta_a_SOURCES += src/plot/cells/draw.c src/plot/cells/draw.h
libkutta_a_SOURCES += src/plot/cells/frame.c src/plot/cells/frame.h
libkutta_a_SOURCES += src/plot/cells/shade.c src/plot/cells/shade.h

## src/plot/picture
libkutta_a_SOURCES += src/plot/picture/drawing.c src/plot/picture/drawing.h
libkutta_a_SOURCES += src/plot/picture/latex.c src/plot/picture/latex.h
libkutta_a_SOURCES += src/plot/picture/layout.c src/plot/picture/layout.h
libkutta_a_SOURCES += src/plot/picture/marks.c src/plot/picture/marks.h
libkutta_a_SOURCES += src/plot/picture/painting.c src/plot/picture/painting.h
libkutta_a_SOURCES += src/plot/picture/raster.c src/plot/picture/raster.h
libkutta_a_SOURCES += src/plot/picture/svg.c src/plot/picture/svg.h

## src/workspace
libkutta_a_SOURCES += src/workspace/axes.h
libkutta_a_SOURCES += src/workspace/cached_method.c src/workspace/cached_method.h
libkutta_a_SOURCES += src/workspace/choose.c src/workspace/choose.h
libkutta_a_SOURCES += src/workspace/cursor.c src/workspace/cursor.h
libkutta_a_SOURCES += src/workspace/dials.c src/workspace/dials.h
libkutta_a_SOURCES += src/workspace/display.h
libkutta_a_SOURCES += src/workspace/edit.c src/workspace/edit.h
libkutta_a_SOURCES += src/workspace/errand.c src/workspace/errand.h
libkutta_a_SOURCES += src/workspace/experiment.c src/workspace/experiment.h
libkutta_a_SOURCES += src/workspace/job.c src/workspace/job.h
libkutta_a_SOURCES += src/workspace/kept.c src/workspace/kept.h
libkutta_a_SOURCES += src/workspace/library.c src/workspace/library.h
libkutta_a_SOURCES += src/workspace/open_step.c src/workspace/open_step.h
libkutta_a_SOURCES += src/workspace/overlays.c src/workspace/overlays.h
libkutta_a_SOURCES += src/workspace/panel.c src/workspace/panel.h
libkutta_a_SOURCES += src/workspace/pins.c src/workspace/pins.h
libkutta_a_SOURCES += src/workspace/plane.h
libkutta_a_SOURCES += src/workspace/result.c src/workspace/result.h
libkutta_a_SOURCES += src/workspace/split_plane.c src/workspace/split_plane.h
libkutta_a_SOURCES += src/workspace/views.h
libkutta_a_SOURCES += src/workspace/why.h
libkutta_a_SOURCES += src/workspace/workspace.c src/workspace/workspace.h

## src/explain
libkutta_a_SOURCES += src/explain/describe.c src/explain/describe.h
libkutta_a_SOURCES += src/explain/json.c src/explain/json.h
libkutta_a_SOURCES += src/explain/kept.c src/explain/kept.h
libkutta_a_SOURCES += src/explain/layers.c src/explain/layers.h
libkutta_a_SOURCES += src/explain/mathtext.c src/explain/mathtext.h
libkutta_a_SOURCES += src/explain/text_array.c src/explain/text_array.h
libkutta_a_SOURCES += src/explain/text_table.c src/explain/text_table.h
libkutta_a_SOURCES += src/explain/typeset.c src/explain/typeset.h
libkutta_a_SOURCES += src/explain/typeset_html.c

## src/explain/method
libkutta_a_SOURCES += src/explain/method/analysis.c src/explain/method/analysis.h
libkutta_a_SOURCES += src/explain/method/analysis_json.c
libkutta_a_SOURCES += src/explain/method/answer.c src/explain/method/answer.h
libkutta_a_SOURCES += src/explain/method/check.c src/explain/method/check.h
libkutta_a_SOURCES += src/explain/method/facts.c
libkutta_a_SOURCES += src/explain/method/multistep.c
libkutta_a_SOURCES += src/explain/method/paired.c
libkutta_a_SOURCES += src/explain/method/row.h
libkutta_a_SOURCES += src/explain/method/runge_kutta.c
libkutta_a_SOURCES += src/explain/method/taylor.c

## src/explain/verdict
libkutta_a_SOURCES += src/explain/verdict/adaptive.c
libkutta_a_SOURCES += src/explain/verdict/clauses.h
libkutta_a_SOURCES += src/explain/verdict/diagnosis.c src/explain/verdict/diagnosis.h
libkutta_a_SOURCES += src/explain/verdict/diagnosis_grid.c src/explain/verdict/diagnosis_grid.h
libkutta_a_SOURCES += src/explain/verdict/grid.c
libkutta_a_SOURCES += src/explain/verdict/growth.c
libkutta_a_SOURCES += src/explain/verdict/linear.c
libkutta_a_SOURCES += src/explain/verdict/outcome.c
libkutta_a_SOURCES += src/explain/verdict/paired.c
libkutta_a_SOURCES += src/explain/verdict/readout.c src/explain/verdict/readout.h
libkutta_a_SOURCES += src/explain/verdict/sweep.c src/explain/verdict/sweep.h
libkutta_a_SOURCES += src/explain/verdict/test_equation.c src/explain/verdict/test_equation.h
libkutta_a_SOURCES += src/explain/verdict/theory.c src/explain/verdict/theory.h
libkutta_a_SOURCES += src/explain/verdict/verdict.c src/explain/verdict/verdict.h

## src/explain/step
libkutta_a_SOURCES += src/explain/step/control.c src/explain/step/control.h
libkutta_a_SOURCES += src/explain/step/convex.c src/explain/step/convex.h
libkutta_a_SOURCES += src/explain/step/estimate.c src/explain/step/estimate.h
libkutta_a_SOURCES += src/explain/step/formula.c
libkutta_a_SOURCES += src/explain/step/fractions.c src/explain/step/fractions.h
libkutta_a_SOURCES += src/explain/step/galerkin.c
libkutta_a_SOURCES += src/explain/step/hand.c src/explain/step/hand.h
libkutta_a_SOURCES += src/explain/step/hand_formula.c
libkutta_a_SOURCES += src/explain/step/hand_one_step.c
libkutta_a_SOURCES += src/explain/step/hand_paired.c
libkutta_a_SOURCES += src/explain/step/iteration.c src/explain/step/iteration.h
libkutta_a_SOURCES += src/explain/step/narrator.c src/explain/step/narrator.h
libkutta_a_SOURCES += src/explain/step/paired.c
libkutta_a_SOURCES += src/explain/step/polynomial.c src/explain/step/polynomial.h
libkutta_a_SOURCES += src/explain/step/profile.c src/explain/step/profile.h
libkutta_a_SOURCES += src/explain/step/stages.c
libkutta_a_SOURCES += src/explain/step/taylor.c
libkutta_a_SOURCES += src/explain/step/working.c src/explain/step/working.h

## src/explain/derive
libkutta_a_SOURCES += src/explain/derive/derivation.c src/explain/derive/derivation.h
libkutta_a_SOURCES += src/explain/derive/rows.c src/explain/derive/rows.h
libkutta_a_SOURCES += src/explain/derive/sum.c src/explain/derive/sum.h
libkutta_a_SOURCES += src/explain/derive/topics.c src/explain/derive/topics.h

## src/figure
libkutta_a_SOURCES += src/figure/axes.c src/figure/axes.h
libkutta_a_SOURCES += src/figure/error.c
libkutta_a_SOURCES += src/figure/factors.c
libkutta_a_SOURCES += src/figure/field.c src/figure/field.h
libkutta_a_SOURCES += src/figure/figures.c src/figure/figures.h
libkutta_a_SOURCES += src/figure/galerkin.c
libkutta_a_SOURCES += src/figure/layers.c
libkutta_a_SOURCES += src/figure/patch.c
libkutta_a_SOURCES += src/figure/pins.c
libkutta_a_SOURCES += src/figure/plane.c src/figure/plane.h
libkutta_a_SOURCES += src/figure/plots.c src/figure/plots.h
libkutta_a_SOURCES += src/figure/profile.c
libkutta_a_SOURCES += src/figure/shape.c
libkutta_a_SOURCES += src/figure/solution.c
libkutta_a_SOURCES += src/figure/step.c src/figure/step.h
libkutta_a_SOURCES += src/figure/step_profile.c
libkutta_a_SOURCES += src/figure/step_size.c
libkutta_a_SOURCES += src/figure/study.c
libkutta_a_SOURCES += src/figure/theory.c
libkutta_a_SOURCES += src/figure/window.c src/figure/window.h

## src/lesson
libkutta_a_SOURCES += src/lesson/braces.c src/lesson/braces.h
libkutta_a_SOURCES += src/lesson/condition.c src/lesson/condition.h
libkutta_a_SOURCES += src/lesson/course.c src/lesson/course.h
libkutta_a_SOURCES += src/lesson/evaluate.c src/lesson/evaluate.h
libkutta_a_SOURCES += src/lesson/fingerprint.c src/lesson/fingerprint.h
libkutta_a_SOURCES += src/lesson/hand_in.c src/lesson/hand_in.h
libkutta_a_SOURCES += src/lesson/judge.c src/lesson/judge.h
libkutta_a_SOURCES += src/lesson/kept.c src/lesson/kept.h
libkutta_a_SOURCES += src/lesson/lesson.c src/lesson/lesson.h
libkutta_a_SOURCES += src/lesson/maths.c src/lesson/maths.h
libkutta_a_SOURCES += src/lesson/parse.c
libkutta_a_SOURCES += src/lesson/passage.c src/lesson/passage.h
libkutta_a_SOURCES += src/lesson/progress.c src/lesson/progress.h
libkutta_a_SOURCES += src/lesson/prose.c src/lesson/prose.h
libkutta_a_SOURCES += src/lesson/quantity.c src/lesson/quantity.h
libkutta_a_SOURCES += src/lesson/quantity_method.c
libkutta_a_SOURCES += src/lesson/quantity_run.c
libkutta_a_SOURCES += src/lesson/quantity_step.c
libkutta_a_SOURCES += src/lesson/rewriter.c src/lesson/rewriter.h
libkutta_a_SOURCES += src/lesson/session.c src/lesson/session.h
libkutta_a_SOURCES += src/lesson/variant.c src/lesson/variant.h
libkutta_a_SOURCES += src/lesson/verifier.c src/lesson/verifier.h

## src/report
libkutta_a_SOURCES += src/report/derivation.c src/report/derivation.h
libkutta_a_SOURCES += src/report/document.c src/report/document.h
libkutta_a_SOURCES += src/report/extremes.c src/report/extremes.h
libkutta_a_SOURCES += src/report/glossary.c src/report/glossary.h
libkutta_a_SOURCES += src/report/handout.c src/report/handout.h
libkutta_a_SOURCES += src/report/listing.c src/report/listing.h
libkutta_a_SOURCES += src/report/method_filter.c src/report/method_filter.h
libkutta_a_SOURCES += src/report/progress.c src/report/progress.h
libkutta_a_SOURCES += src/report/report.c src/report/report.h
libkutta_a_SOURCES += src/report/run.c src/report/run.h
libkutta_a_SOURCES += src/report/spectrum.c src/report/spectrum.h
libkutta_a_SOURCES += src/report/step.c src/report/step.h
libkutta_a_SOURCES += src/report/study.c src/report/study.h
libkutta_a_SOURCES += src/report/values.c src/report/values.h

## src/command
libkutta_a_SOURCES += src/command/axes.c src/command/axes.h
libkutta_a_SOURCES += src/command/background.c src/command/background.h
libkutta_a_SOURCES += src/command/call.c src/command/call.h
libkutta_a_SOURCES += src/command/command.c src/command/command.h
libkutta_a_SOURCES += src/command/complete.c src/command/complete.h
libkutta_a_SOURCES += src/command/display_text.c src/command/display_text.h
libkutta_a_SOURCES += src/command/help.c src/command/help.h
libkutta_a_SOURCES += src/command/interpreter.c src/command/interpreter.h
libkutta_a_SOURCES += src/command/options.c src/command/options.h
libkutta_a_SOURCES += src/command/output.c src/command/output.h
libkutta_a_SOURCES += src/command/playback.c src/command/playback.h
libkutta_a_SOURCES += src/command/plot_file.c src/command/plot_file.h
libkutta_a_SOURCES += src/command/quoted.c src/command/quoted.h
libkutta_a_SOURCES += src/command/script.c src/command/script.h
libkutta_a_SOURCES += src/command/setting.c src/command/setting.h
libkutta_a_SOURCES += src/command/snapshot.c src/command/snapshot.h

## src/lesson/play
libkutta_a_SOURCES += src/lesson/play/mark.c src/lesson/play/mark.h
libkutta_a_SOURCES += src/lesson/play/mark_report.c src/lesson/play/mark_report.h
libkutta_a_SOURCES += src/lesson/play/play.c src/lesson/play/play.h
libkutta_a_SOURCES += src/lesson/play/print.c src/lesson/play/print.h
libkutta_a_SOURCES += src/lesson/play/print_view.c src/lesson/play/print_view.h
libkutta_a_SOURCES += src/lesson/play/record.c src/lesson/play/record.h
libkutta_a_SOURCES += src/lesson/play/standard.c src/lesson/play/standard.h
libkutta_a_SOURCES += src/lesson/play/tutor.c src/lesson/play/tutor.h
libkutta_a_SOURCES += src/lesson/play/verify.c src/lesson/play/verify.h

## src/command/group
libkutta_a_SOURCES += src/command/group/analysis.c
libkutta_a_SOURCES += src/command/group/choose.c
libkutta_a_SOURCES += src/command/group/converge.c
libkutta_a_SOURCES += src/command/group/derive.c
libkutta_a_SOURCES += src/command/group/display.c
libkutta_a_SOURCES += src/command/group/edit.c
libkutta_a_SOURCES += src/command/group/groups.c src/command/group/groups.h
libkutta_a_SOURCES += src/command/group/homework.c
libkutta_a_SOURCES += src/command/group/keep.c
libkutta_a_SOURCES += src/command/group/lesson.c
libkutta_a_SOURCES += src/command/group/plane.c
libkutta_a_SOURCES += src/command/group/report.c
libkutta_a_SOURCES += src/command/group/set.c
libkutta_a_SOURCES += src/command/group/solutions.c
libkutta_a_SOURCES += src/command/group/stages.c
libkutta_a_SOURCES += src/command/group/tables.c
libkutta_a_SOURCES += src/command/group/theory.c

## src/cli
libkutta_a_SOURCES += src/cli/advice.c src/cli/advice.h
libkutta_a_SOURCES += src/cli/line_mode.c src/cli/line_mode.h
libkutta_a_SOURCES += src/cli/recovery.c src/cli/recovery.h
libkutta_a_SOURCES += src/cli/shell.c src/cli/shell.h

## src/tui/widget
kutta_SOURCES += src/tui/widget/condition_list.c src/tui/widget/condition_list.h
kutta_SOURCES += src/tui/widget/facts.c src/tui/widget/facts.h
kutta_SOURCES += src/tui/widget/field.c src/tui/widget/field.h
kutta_SOURCES += src/tui/widget/grid.c src/tui/widget/grid.h
kutta_SOURCES += src/tui/widget/input.h
kutta_SOURCES += src/tui/widget/pager.c src/tui/widget/pager.h
kutta_SOURCES += src/tui/widget/panels.c src/tui/widget/panels.h
kutta_SOURCES += src/tui/widget/picker.c src/tui/widget/picker.h
libkutta_a_SOURCES += src/tui/widget/pictures.c src/tui/widget/pictures.h
kutta_SOURCES += src/tui/widget/prompt.c src/tui/widget/prompt.h
kutta_SOURCES += src/tui/widget/values.c src/tui/widget/values.h
kutta_SOURCES += src/tui/widget/window_table.c src/tui/widget/window_table.h

## src/tui/screen
kutta_SOURCES += src/tui/screen/keymap.c src/tui/screen/keymap.h
kutta_SOURCES += src/tui/screen/layout.c src/tui/screen/layout.h
kutta_SOURCES += src/tui/screen/lesson_pane.c src/tui/screen/lesson_pane.h
kutta_SOURCES += src/tui/screen/screen.c src/tui/screen/screen.h
kutta_SOURCES += src/tui/screen/view.h

## src/tui/view
kutta_SOURCES += src/tui/view/converge.c
kutta_SOURCES += src/tui/view/editor.c src/tui/view/editor.h
kutta_SOURCES += src/tui/view/lessons.c
kutta_SOURCES += src/tui/view/method.c
kutta_SOURCES += src/tui/view/method_layout.c src/tui/view/method_layout.h
kutta_SOURCES += src/tui/view/run.c
kutta_SOURCES += src/tui/view/stability.c
kutta_SOURCES += src/tui/view/stages.c
kutta_SOURCES += src/tui/view/views.h
kutta_SOURCES += src/tui/view/why.c

## src/tui
libkutta_a_SOURCES += src/tui/burst.c src/tui/burst.h
libkutta_a_SOURCES += src/tui/graphics.c src/tui/graphics.h
kutta_SOURCES += src/tui/keyboard.c src/tui/keyboard.h
kutta_SOURCES += src/tui/loop.c src/tui/loop.h
kutta_SOURCES += src/tui/terminal.c src/tui/terminal.h
kutta_SOURCES += src/tui/terminfo.c src/tui/terminfo.h

## src/explain/derive/coefficients
libkutta_a_SOURCES += src/explain/derive/coefficients/coefficients.c src/explain/derive/coefficients/coefficients.h
libkutta_a_SOURCES += src/explain/derive/coefficients/collocation.c
libkutta_a_SOURCES += src/explain/derive/coefficients/convex.c
libkutta_a_SOURCES += src/explain/derive/coefficients/formula.c
libkutta_a_SOURCES += src/explain/derive/coefficients/galerkin.c
libkutta_a_SOURCES += src/explain/derive/coefficients/paired.c
libkutta_a_SOURCES += src/explain/derive/coefficients/quadrature.c
libkutta_a_SOURCES += src/explain/derive/coefficients/taylor.c

## src/explain/derive/modified
libkutta_a_SOURCES += src/explain/derive/modified/correction.c
libkutta_a_SOURCES += src/explain/derive/modified/effect.c src/explain/derive/modified/effect.h

## src/explain/derive/stability
libkutta_a_SOURCES += src/explain/derive/stability/axes.c
libkutta_a_SOURCES += src/explain/derive/stability/general_solution.c
libkutta_a_SOURCES += src/explain/derive/stability/limit.c
libkutta_a_SOURCES += src/explain/derive/stability/paired.c
libkutta_a_SOURCES += src/explain/derive/stability/recurrence.c
libkutta_a_SOURCES += src/explain/derive/stability/stability.h
libkutta_a_SOURCES += src/explain/derive/stability/stages.c

## src/explain/derive/taylor
libkutta_a_SOURCES += src/explain/derive/taylor/formula.c
libkutta_a_SOURCES += src/explain/derive/taylor/numbers.c
libkutta_a_SOURCES += src/explain/derive/taylor/stages.c
libkutta_a_SOURCES += src/explain/derive/taylor/taylor.c src/explain/derive/taylor/taylor.h
libkutta_a_SOURCES += src/explain/derive/taylor/terms.c src/explain/derive/taylor/terms.h
libkutta_a_SOURCES += src/explain/derive/taylor/trees.c
libkutta_a_SOURCES += src/explain/derive/taylor/weights.c

## What has the version, a folder or cairo compiled in is compiled again when one of them changes.
COMPILED_IN = $(VERSION) $(bindir) $(pkgdatadir) $(docdir) $(findstring HAVE_CAIRO,$(DEFS))
STAMP := stamp-$(firstword $(shell echo "$(COMPILED_IN)" | cksum))
STAMPED = src/cli/shell.o src/manual/main.o src/workspace/library.o
$(STAMPED) src/plot/picture/painting.o: $(STAMP)
$(STAMP):
	$(AM_V_at)rm -f stamp-* && touch $@

## The manual page is written from the program's tables, so the writer links all but its main().
if NATIVE
noinst_PROGRAMS = write-manual
nodist_man_MANS = kutta.1
endif
write_manual_SOURCES = src/manual/main.c
write_manual_LDADD = $(filter-out src/main.o,$(kutta_OBJECTS)) libkutta.a
write_manual_DEPENDENCIES = $(write_manual_LDADD)

kutta.1: src/manual/kutta.1.in write-manual$(EXEEXT)
	$(AM_V_GEN)./write-manual <$(srcdir)/src/manual/kutta.1.in >$@.part && mv $@.part $@

## Data. Adding a method, a problem, a lesson or a page of the docs needs no line here.
DATA_FOLDERS = tableaus lessons
DOCUMENTS = README docs
completiondir = $(datadir)/bash-completion/completions

# An uninstalled kutta finds the data through this link beside it.
all-local: kutta-data
kutta-data:
	$(AM_V_at)rm -f $@ && $(LN_S) $(srcdir) $@
CLEANFILES = kutta-data kutta.1 stamp-*

# $(call copy_tree,SOURCES,FOLDER)
copy_tree = (cd $(srcdir) && find $1 -type f) | while read -r file; do \
	  $(MKDIR_P) "$(DESTDIR)$2/$$(dirname "$$file")" && \
	  $(INSTALL_DATA) "$(srcdir)/$$file" "$(DESTDIR)$2/$$file" || exit 1; \
	done

# Only what was copied goes: under ~/.local, the same folder holds the user's own files.
remove_tree = (cd $(srcdir) && find $1 -depth && echo) | while read -r file; do \
	  if test -f "$(srcdir)/$$file"; then rm -f "$(DESTDIR)$2/$$file" || exit 1; \
	  else rmdir "$(DESTDIR)$2/$$file" 2>/dev/null || :; fi; \
	done

install-data-local:
	$(AM_V_at)umask 022 && $(call copy_tree,$(DATA_FOLDERS),$(pkgdatadir))
	$(AM_V_at)umask 022 && $(call copy_tree,$(DOCUMENTS),$(docdir))
	umask 022 && $(MKDIR_P) "$(DESTDIR)$(completiondir)"
	$(INSTALL_DATA) $(srcdir)/src/completion.bash "$(DESTDIR)$(completiondir)/kutta"

uninstall-local:
	$(AM_V_at)$(call remove_tree,$(DATA_FOLDERS),$(pkgdatadir))
	$(AM_V_at)$(call remove_tree,$(DOCUMENTS),$(docdir))
	rm -f "$(DESTDIR)$(completiondir)/kutta"

## One archive that runs on any Linux with this kind of processor.
BUNDLE = $(distdir)-linux-$(shell uname -m).tar.gz
bundle: kutta$(EXEEXT)
	@bash $(srcdir)/packaging/bundle ./kutta$(EXEEXT) '$(BUNDLE)' $(DATA_FOLDERS)
CLEANFILES += $(distdir)-linux-*.tar.gz

EXTRA_DIST = run packaging $(DOCUMENTS) $(DATA_FOLDERS) src/completion.bash src/manual/kutta.1.in
EXTRA_DIST += tests/bench tests/compare tests/data
## Named as whole folders, these would bring the logs from the build folder along.
EXTRA_DIST += $(wildcard $(srcdir)/tests/install/*sh $(srcdir)/tests/terminal/*sh)

## Every script in tests/bench runs, even after one has failed.
bench: all $(EXTRA_PROGRAMS)
	@$(AM_TESTS_ENVIRONMENT) status=0; \
	for script in $(srcdir)/tests/bench/*; do \
	  test -f "$$script" && test -x "$$script" || continue; \
	  printf '\n== %s\n' "$${script##*/}"; \
	  "$$script" || status=1; \
	done; \
	exit $$status

.PHONY: bench bundle test-tools

## Tests. Each program is the .c file of its name.
check_LIBRARIES = libsupport.a
libsupport_a_SOURCES =
libsupport_a_SOURCES += tests/support/compare.c tests/support/compare.h
libsupport_a_SOURCES += tests/support/derivation.c tests/support/derivation.h
libsupport_a_SOURCES += tests/support/program.c tests/support/program.h
libsupport_a_SOURCES += tests/support/support.c tests/support/support.h
libsupport_a_SOURCES += tests/support/trial.c tests/support/trial.h
LDADD = libsupport.a libkutta.a -lcmocka

check_PROGRAMS =
check_PROGRAMS += tests/cli/adaptive
check_PROGRAMS += tests/cli/analyze
check_PROGRAMS += tests/cli/converge
check_PROGRAMS += tests/cli/course
check_PROGRAMS += tests/cli/derive_modified
check_PROGRAMS += tests/cli/derive_taylor
check_PROGRAMS += tests/cli/exercise
check_PROGRAMS += tests/cli/exported
check_PROGRAMS += tests/cli/files
check_PROGRAMS += tests/cli/fractions
check_PROGRAMS += tests/cli/galerkin
check_PROGRAMS += tests/cli/handout
check_PROGRAMS += tests/cli/homework
check_PROGRAMS += tests/cli/implicit
check_PROGRAMS += tests/cli/lesson
check_PROGRAMS += tests/cli/linear
check_PROGRAMS += tests/cli/lookup
check_PROGRAMS += tests/cli/names
check_PROGRAMS += tests/cli/paired_runs
check_PROGRAMS += tests/cli/patch
check_PROGRAMS += tests/cli/pde
check_PROGRAMS += tests/cli/plane
check_PROGRAMS += tests/cli/problems
check_PROGRAMS += tests/cli/profile
check_PROGRAMS += tests/cli/run
check_PROGRAMS += tests/cli/script
check_PROGRAMS += tests/cli/sheet
check_PROGRAMS += tests/cli/shell
check_PROGRAMS += tests/cli/slides
check_PROGRAMS += tests/cli/solutions
check_PROGRAMS += tests/cli/step
check_PROGRAMS += tests/cli/tableau_pairs
check_PROGRAMS += tests/cli/taylor
check_PROGRAMS += tests/cli/verdict
check_PROGRAMS += tests/cli/verdict_grid
check_PROGRAMS += tests/cli/verdict_property
check_PROGRAMS += tests/cli/verdict_pulse
check_PROGRAMS += tests/unit/analysis/order/conditions
check_PROGRAMS += tests/unit/analysis/order/order
check_PROGRAMS += tests/unit/analysis/repair/check
check_PROGRAMS += tests/unit/analysis/stability/paired
check_PROGRAMS += tests/unit/analysis/stability/region
check_PROGRAMS += tests/unit/analysis/stability/stability
check_PROGRAMS += tests/unit/base/base
check_PROGRAMS += tests/unit/command/snapshot
check_PROGRAMS += tests/unit/command/table
check_PROGRAMS += tests/unit/explain/derive/coefficients
check_PROGRAMS += tests/unit/explain/derive/paired
check_PROGRAMS += tests/unit/explain/derive/rows
check_PROGRAMS += tests/unit/explain/derive/stability
check_PROGRAMS += tests/unit/explain/derive/taylor
check_PROGRAMS += tests/unit/explain/method/report_analysis
check_PROGRAMS += tests/unit/explain/text_table
check_PROGRAMS += tests/unit/expr/expr
check_PROGRAMS += tests/unit/figure/axes
check_PROGRAMS += tests/unit/figure/plots
check_PROGRAMS += tests/unit/lesson/maths
check_PROGRAMS += tests/unit/lesson/passage
check_PROGRAMS += tests/unit/lesson/tutor
check_PROGRAMS += tests/unit/math/lu
check_PROGRAMS += tests/unit/math/polynomial
check_PROGRAMS += tests/unit/math/powers
check_PROGRAMS += tests/unit/math/range
check_PROGRAMS += tests/unit/measure/modified
check_PROGRAMS += tests/unit/measure/record
check_PROGRAMS += tests/unit/measure/study/study
check_PROGRAMS += tests/unit/method/family/families
check_PROGRAMS += tests/unit/method/method
check_PROGRAMS += tests/unit/method/read/forms
check_PROGRAMS += tests/unit/method/read/paired
check_PROGRAMS += tests/unit/method/read/passed_over
check_PROGRAMS += tests/unit/method/read/pasted
check_PROGRAMS += tests/unit/method/write/export
check_PROGRAMS += tests/unit/plot/cells/plot
check_PROGRAMS += tests/unit/plot/painter
check_PROGRAMS += tests/unit/plot/picture/layout
check_PROGRAMS += tests/unit/problem/lines
check_PROGRAMS += tests/unit/problem/problems
check_PROGRAMS += tests/unit/problem/read/language
check_PROGRAMS += tests/unit/problem/read/mesh
check_PROGRAMS += tests/unit/problem/read/written
check_PROGRAMS += tests/unit/problem/reference/reference
check_PROGRAMS += tests/unit/problem/series
check_PROGRAMS += tests/unit/solve/adaptive
check_PROGRAMS += tests/unit/solve/costs
check_PROGRAMS += tests/unit/solve/fixed_step
check_PROGRAMS += tests/unit/solve/iteration
check_PROGRAMS += tests/unit/solve/other_kinds
check_PROGRAMS += tests/unit/solve/paired
check_PROGRAMS += tests/unit/tui/burst
check_PROGRAMS += tests/unit/tui/graphics
check_PROGRAMS += tests/unit/workspace/library

TERMINAL_TESTS =
TERMINAL_TESTS += tests/terminal/around.sh
TERMINAL_TESTS += tests/terminal/converge_view.sh
TERMINAL_TESTS += tests/terminal/graphics.sh
TERMINAL_TESTS += tests/terminal/grid.sh
TERMINAL_TESTS += tests/terminal/keyboard.sh
TERMINAL_TESTS += tests/terminal/labels.sh
TERMINAL_TESTS += tests/terminal/lesson.sh
TERMINAL_TESTS += tests/terminal/limits.sh
TERMINAL_TESTS += tests/terminal/manual.sh
TERMINAL_TESTS += tests/terminal/method_view.sh
TERMINAL_TESTS += tests/terminal/nothing_lost.sh
TERMINAL_TESTS += tests/terminal/paste_and_save.sh
TERMINAL_TESTS += tests/terminal/random_keys.sh
TERMINAL_TESTS += tests/terminal/reload.sh
TERMINAL_TESTS += tests/terminal/run_view.sh
TERMINAL_TESTS += tests/terminal/solutions.sh
TERMINAL_TESTS += tests/terminal/stability_view.sh
TERMINAL_TESTS += tests/terminal/stages_view.sh
TERMINAL_TESTS += tests/terminal/why_view.sh

INSTALL_TESTS = tests/install/completion.sh tests/install/installed.sh tests/install/run_script.sh
INSTALL_TESTS += tests/install/bundle.sh

## Those that spend their time waiting start first.
TESTS = $(TERMINAL_TESTS) $(INSTALL_TESTS) $(check_PROGRAMS)
TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = bash
AM_TESTS_ENVIRONMENT = export KUTTA="$$PWD/kutta" KUTTA_SOURCE="$$(cd $(srcdir) && pwd)";

## Asked now and not by configure, so that what was installed since then counts.
TEST_OBJECTS = $(libsupport_a_OBJECTS) $(check_PROGRAMS:$(EXEEXT)=.o)
$(TEST_OBJECTS): | test-tools
test-tools:
	@missing=; \
	echo '#include <cmocka.h>' | $(CC) $(CPPFLAGS) -E - >/dev/null 2>&1 || missing=' libcmocka-dev'; \
	for tool in $(TEST_TOOLS); do \
	  command -v $${tool%:*} >/dev/null || missing="$$missing $${tool#*:}"; \
	done; \
	test -z "$$missing" || { echo "The tests need these (as Debian names them):$$missing" >&2; exit 1; }

## libFuzzer targets, built on request into fuzz/ with a copy of the library that is instrumented.
FUZZ_TARGETS = command expression lesson method problem
FUZZ_CC = clang
EXTRA_DIST += tests/fuzz

fuzz/Makefile:
	$(MKDIR_P) fuzz && cd fuzz && '$(abs_srcdir)/configure' --quiet --enable-sanitizers \
	    CC='$(FUZZ_CC)' CFLAGS='-g -O1 -fsanitize=fuzzer-no-link'

fuzz: fuzz/Makefile
	$(MAKE) -C fuzz fuzz-targets

fuzz-targets: libkutta.a
	for target in $(FUZZ_TARGETS); do \
	    $(COMPILE) -fsanitize=fuzzer $(LDFLAGS) -o $$target $(srcdir)/tests/fuzz/$$target.c \
	        libkutta.a $(LIBS) || exit; \
	done

distclean-local:
	rm -rf fuzz

.PHONY: fuzz fuzz-targets

## Benchmarks, built only on request.
EXTRA_PROGRAMS = tests/bench/measure/measure
tests_bench_measure_measure_SOURCES = tests/bench/measure/measure.c tests/bench/measure/measure.h
tests_bench_measure_measure_SOURCES += tests/bench/measure/pilot.c tests/bench/measure/pilot.h
tests_bench_measure_measure_SOURCES += tests/bench/measure/screen.c tests/bench/measure/stepping.c
tests_bench_measure_measure_LDADD = libkutta.a
CLEANFILES += $(EXTRA_PROGRAMS)
