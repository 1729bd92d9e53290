/* The one table of plots, behind "plot", "show", "study", the panes, the help and completion. */
#ifndef KUTTA_FIGURE_PLOTS_H
#define KUTTA_FIGURE_PLOTS_H

#include "figure/figures.h"

typedef enum {
    PLOT_OTHER,
    PLOT_ERROR,  /* what the Error pane holds until "show" chooses one of the next two groups */
    PLOT_THEORY, /* of linear theory */
    PLOT_SHAPE,  /* of a grid's profile; "show next" takes these in turn */
    PLOT_STUDY,  /* in the Converge view */
} PlotGroup;

typedef struct {
    const char *name;
    Figure *(*make)(const Workspace *workspace);
    Needs needs;
    bool complex_plane;                                  /* so it has no log axis */
    bool over_time;                                      /* t goes across */
    Needs (*more_needs)(const Workspace *workspace);     /* or NULL */
    const char *(*obstacle)(const Workspace *workspace); /* NULL if it always applies */
    /* Adds the lines above a printed plot. If NULL, they describe the experiment. */
    void (*caption)(const Workspace *workspace, Text *out);
    PlotGroup group;
    StudyPlot study;        /* which one, in that group */
    const char *study_name; /* if "study" has another name for it */
    /* Set for a plot of the method alone, which needs no sound run: what `make` lacks if it gives
     * NULL. */
    const char *unready;
    /* In place of `make`, for a plot that shows less in a pane. */
    Figure *(*make_to_fit)(const Workspace *workspace, PlotRoom room);
    /* In place of `make`, for a plot of one step. */
    Figure *(*make_of_step)(const Workspace *workspace, StepRequest request);
} Plot;

extern const Choices PLOT_CHOICES;
extern const Choices ERROR_PANE_CHOICES; /* its values are for plot_for_error_pane */
extern const Choices SHOW_CHOICES;       /* those, and then "next", which has no plot */
extern const Choices STUDY_CHOICES;

/* Each gives NULL if there is none. */
const Plot *plot_named(const char *name);
const Plot *plot_for_error_pane(size_t choice);
const Plot *plot_of_study(StudyPlot study);

/* Why the experiment has no such plot, as a clause; NULL if it has. */
const char *plot_obstacle(const Plot *plot, const Workspace *workspace);
Needs plot_needs(const Plot *plot, const Workspace *workspace);

/* What "show" has chosen for the Error pane, or the error while that has an obstacle. */
size_t plot_shown_choice(const Workspace *workspace);
const Plot *plot_shown(const Workspace *workspace);

/* The plot's place in the table and in ChosenAxes, and the plot there; NULL after the last. */
size_t plot_index(const Plot *plot);
const Plot *plot_at(size_t index);

/* Whether t goes across it on this problem. */
bool plot_is_over_time(const Plot *plot, const Workspace *workspace);

/* What the user has chosen for it. */
AxesChoice plot_axes(const Plot *plot, const Workspace *workspace);

/* Its figure, on its usual axes or on those. The caller frees it. Not for a plot of one step. */
Figure *plot_make(const Plot *plot, const Workspace *workspace, PlotRoom room);
Figure *figure_of_plot(const Plot *plot, const Workspace *workspace, PlotRoom room);

/* The largest plot of the Converge view if that is in sight, and otherwise of the Run view. */
const Plot *plot_in_front(const Workspace *workspace);

typedef struct {
    Pane left, right;
} PanePair;

/* Those of the Run view, where it has room for only two. */
PanePair plot_two_panes(const Workspace *workspace);

/* What a pane of the Run view holds, and its figure, which the caller frees. */
const Plot *plot_of_pane(const Workspace *workspace, Pane pane);
Figure *figure_of_pane(const Workspace *workspace, Pane pane);

#endif
