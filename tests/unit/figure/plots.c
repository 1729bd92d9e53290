#include "support/support.h"

#include "command/group/groups.h"
#include "command/interpreter.h"
#include "figure/plots.h"

#include <gsl/gsl_errno.h>
#include <string.h>

static Library library;

static Workspace *set_up(const char *commands) {
    Reply reply = {0};
    Workspace *workspace = workspace_new(&library, CHARSET_UNICODE, &reply.error);
    Interpreter interpreter = {.table = &ALL_COMMANDS, .workspace = workspace};
    require(workspace && interpreter_run_line(&interpreter, commands, &reply), "%s",
            reply.error.message);
    reply_free(&reply);
    return workspace;
}

/* Whether the plot applies. If it does it must be drawn, and if not the row must give the reason.
 */
static bool try_plot(Workspace *workspace, const Plot *plot) {
    const char *obstacle = plot_obstacle(plot, workspace);
    char *line = string_printf("plot %s%s", plot->name, plot->make_of_step ? " 3" : "");
    Reply reply = {0};
    Interpreter interpreter = {.table = &ALL_COMMANDS, .workspace = workspace};
    const bool drawn = interpreter_run_line(&interpreter, line, &reply);
    require(drawn == !obstacle, "%s: %s", line, drawn ? obstacle : reply.error.message);
    assert_contains(drawn ? text_string(&reply.report) : reply.error.message,
                    drawn ? "┤" : obstacle);
    reply_free(&reply);
    free(line);
    return drawn;
}

TEST(every_row_can_be_plotted_or_says_why_not) {
    static const char *const setups[] = {
        "method ab3; problem decay; keep y(0)=2",
        "method ab2; problem oscillator",
        "method ab2; problem heat; set m 6; set t-end 0.02",
    };
    for (size_t i = 0; i < PLOT_CHOICES.count; i++) {
        const Plot *plot = plot_named(names_at(&PLOT_CHOICES, i));
        bool drawn = false;
        for (size_t j = 0; j <= COUNT_OF(setups) && !drawn; j++) {
            Workspace *workspace = set_up(j < COUNT_OF(setups) ? setups[j] : "method dg:1");
            drawn = try_plot(workspace, plot);
            workspace_free(workspace);
        }
        require(drawn, "no set-up here has the plot %s", plot->name);
    }
}

static void assert_error_pane(const char *commands, const char *name) {
    Workspace *workspace = set_up(commands);
    assert_string_equal(plot_of_pane(workspace, PANE_ERROR)->name, name);
    workspace_free(workspace);
}

TEST(the_error_pane_holds_what_is_chosen_while_that_applies) {
    assert_error_pane("problem decay", "error");
    assert_error_pane("problem decay; display lens fan", "fan");
    assert_error_pane("problem decay; show fan; problem pendulum", "error");
    assert_error_pane("problem pendulum; invariant", "invariant");
    assert_error_pane("problem heat; show powers; show next", "range");
    assert_error_pane("problem heat; show range; show next", "variation");
    assert_error_pane("problem heat; show norm; show next", "error");
}

static void assert_kept_eigenvalue(const char *commands, double z) {
    Workspace *workspace = set_up(commands);
    workspace_prepare(workspace, NEED_VERDICT);
    Figure *figure = figure_of_pane(workspace, PANE_STABILITY);
    double marked = NAN;
    for (size_t i = 0; i < figure->series_count; i++)
        if (figure->series[i]->pen.marker == 'A')
            marked = figure->series[i]->points[0].x;
    assert_close(marked, z, 1e-12, 0);
    figure_free(figure);
    workspace_free(workspace);
}

/* λ is -k² for decay. For y' = -k·y² it is -2k·y, here at the start. */
TEST(a_kept_solution_is_marked_at_its_own_eigenvalue) {
    assert_kept_eigenvalue("problem decay; set h 0.01; set k 2; keep; set k 3", -0.04);
    assert_kept_eigenvalue("ode \"y' = -k*y^2; k = 2; y(0) = 1; t = 0..1\"; set h 0.1; keep; "
                           "set k 3; cursor start",
                           -0.4);
}

static void assert_listed(const Choices *choices, const char *message) {
    Error error;
    size_t value = 0;
    assert_false(names_choose("", choices, &value, &error));
    assert_string_equal(error.message, message);
}

TEST(commands_offer_the_rows_of_their_groups) {
    assert_listed(&STUDY_CHOICES, "expected global, one-step, work or sweep");
    assert_listed(
        &SHOW_CHOICES,
        "expected error, powers, split, fan, range, variation, norm, distance, patch or next");
}

int main(void) {
    gsl_set_error_handler_off();
    char *root = source_path(".");
    library = library_at(root);
    free(root);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_can_be_plotted_or_says_why_not),
        cmocka_unit_test(the_error_pane_holds_what_is_chosen_while_that_applies),
        cmocka_unit_test(a_kept_solution_is_marked_at_its_own_eigenvalue),
        cmocka_unit_test(commands_offer_the_rows_of_their_groups),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    library_free(&library);
    return failed;
}
